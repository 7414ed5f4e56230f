import tomllib
from pathlib import Path

import pytest

from bot.config import Settings, load_settings
from bot.refusal import Refusal

EXAMPLE = Path(__file__).parents[1] / "config.example.toml"


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def load(text=None, encoding="utf-8", **environment):
        if text is not None:
            Path("config.toml").write_bytes(text.encode(encoding))
        return load_settings(environment=environment)

    return load


def test_the_example_shows_every_setting_at_its_default(load):
    example = EXAMPLE.read_text(encoding="utf-8")
    assert load() == load(example) == Settings()
    assert {*tomllib.loads(example), "shard_ids"} == set(Settings.model_fields)


def test_the_environment_overrides_the_file(load):
    settings = load(
        'discord_token = "a"\nopen_files = 5\ncommands_per_minute = 9',
        DISCORD_TOKEN="b",
        TABLEHAND_COMMANDS_PER_MINUTE=" 0 ",
        TABLEHAND_OPEN_FILES="",
        TABLEHAND_SERVICE_HOST="set by the container platform",
    )
    assert settings.discord_token.get_secret_value() == "b"
    assert (settings.commands_per_minute, settings.open_files) == (0, 5)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_the_file_as_people_save_it(load, encoding, line_end):
    settings = load(f'Data-Dir = "données"{line_end}log_level = "debug"{line_end}', encoding)
    assert (settings.data_dir, settings.log_level) == (Path("données"), "DEBUG")


def test_no_break_spaces_and_empty_values_are_passed_over(load):
    assert load('open_files\xa0=\xa05\nlog_level = ""\ndata_dir = ""') == Settings(open_files=5)


@pytest.mark.parametrize("pasted", ["a.b.c", " a.b.c\n", '"a.b.c"', "Bot a.b.c"])
def test_a_pasted_token_is_tidied_and_never_shown(load, pasted):
    settings = load(DISCORD_TOKEN=pasted)
    assert settings.discord_token.get_secret_value() == "a.b.c"
    assert "a.b.c" not in repr(settings)


@pytest.mark.parametrize("written", ["1,2,3", "1-3", "[1, 2, 3]", "1 2-3"])
def test_shard_ids_in_the_environment(load, written):
    assert load(TABLEHAND_SHARD_COUNT="4", TABLEHAND_SHARD_IDS=written).shards == (1, 2, 3)


def test_data_lies_beside_a_named_file(tmp_path):
    (tmp_path / "other.toml").write_text('data_dir = "saved"')
    named = {"TABLEHAND_CONFIG": str(tmp_path / "other.toml")}
    assert load_settings(environment=named).data_dir == tmp_path / "saved"
    with pytest.raises(Refusal, match=r"Cannot read .*absent\.toml: No such file"):
        load_settings(tmp_path / "absent.toml", {})


@pytest.mark.parametrize(
    ("text", "environment", "advice"),
    [
        ('token = "SECRET"', {}, "Did you mean discord_token?"),
        ("discord_token = SECRET", {}, "line 1"),
        ("discord_token = “SECRET”", {}, "straight quotes"),
        ('discord_token = "SECRET SECRET"', {}, "no spaces"),
        ('data_dir = "C:\\table\\new"', {}, "single quotes"),
        ("open_files = 0", {}, "open_files in config.toml: it should be greater than or equal to 1"),
        ("open_files = true", {}, "open_files in config.toml"),
        ("shard_ids = [1]", {}, "from 0 to 0"),
        ("\0\1\2", {}, "not a text file"),
        ("", {"TABLEHAND_HEALTH_PORT": "web"}, "TABLEHAND_HEALTH_PORT: it should be a valid integer."),
        ("", {"TABLEHAND_DATADIR": "x"}, "Did you mean TABLEHAND_DATA_DIR?"),
        ("", {"TABLEHAND_SHARD_IDS": "first"}, "0,1 or 0-3"),
    ],
)
def test_a_mistake_gives_one_helpful_line(load, text, environment, advice):
    with pytest.raises(Refusal) as refused:
        load(text, **environment)
    line = str(refused.value)
    assert advice in line
    assert "\n" not in line and "SECRET" not in line


def test_the_backup_folder_is_found_as_the_data_folder_is(tmp_path):
    (file := tmp_path / "settings.toml").write_text('backup_dir = "safe"')
    assert load_settings(file, {}).backup_dir == tmp_path / "safe"
    assert load_settings(file, {"TABLEHAND_BACKUP_DIR": "~/b"}).backup_dir == Path.home() / "b"
    with pytest.raises(Refusal, match="BACKUPS_KEPT: it should be greater than or equal to 1"):
        load_settings(file, {"TABLEHAND_BACKUPS_KEPT": "0"})
