"""The practice table's page in Chromium. `make test-browser` runs this; `make test` does not."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect, sync_playwright

from bot.games import GAME_KEYS, PRACTICE_GAME, load_game

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")
PHONE = {"width": 390, "height": 844}
LAPTOP = {"width": 1280, "height": 800}
PATIENCE_MS = 60_000


@pytest.fixture
def chromium():
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else BROWSERS
    found = next(filter(None, map(shutil.which, names)), None)
    return found or pytest.fail(f"Found no {' or '.join(names)}. Set CHROMIUM to the browser's path.")


@pytest.fixture
def address(tmp_path):
    command = [sys.executable, "-m", "bot", "practice", "--no-browser"]
    environment = {name: value for name, value in os.environ.items() if not name.startswith("TABLEHAND_")}
    with subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, text=True) as table:
        try:
            yield next(found[0] for line in table.stdout if (found := re.search(r"http://\S+", line)))
        finally:
            table.terminate()


@pytest.fixture
def page(chromium, address):
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page(viewport=PHONE)
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(address)
        yield page
    assert errors == []


def ready(page):
    page.wait_for_function("() => window.simcordPreview?.ready", timeout=PATIENCE_MS)


def send(page, command):
    ready(page)
    box = page.locator("#channel-composer-input")
    box.fill(command)
    box.press("Enter")


def test_a_player_rolls_presses_and_changes_game_on_a_phone(page, tmp_path):
    messages = page.locator("#channel-message-list")
    expect(messages).to_contain_text(f"This channel plays {load_game(PRACTICE_GAME).title}")

    send(page, "/roll 1d1+6")
    expect(messages.get_by_text("= 7")).to_have_count(1)
    ready(page)
    page.get_by_role("button", name="Roll again").click()
    expect(messages.get_by_text("= 7")).to_have_count(2)

    other = load_game(next(key for key in GAME_KEYS if key != PRACTICE_GAME))
    ready(page)
    page.get_by_label("Game", exact=True).select_option(other.key)
    expect(messages).to_contain_text(f"This channel plays {other.title}")
    ready(page)
    page.get_by_label("Viewing as", exact=True).select_option(label="Player 1")
    send(page, "/sheet")
    # The first Enter picked the command from the list, and this one sends it.
    expect(page.locator(".command-chip")).to_be_focused()
    page.keyboard.press("Enter")
    hero = next(sample for sample in other.samples if not sample.npc)
    expect(messages.locator("> *").last).to_contain_text(re.compile(r"Player 1\s*used\s*/sheet"))
    expect(messages.locator("> *").last).to_contain_text(hero.name)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.screenshot(path=tmp_path / "phone.png")

    page.set_viewport_size(LAPTOP)
    expect(page).to_have_title("Tablehand practice table")
    expect(page.locator("#toolbar")).to_contain_text("Tablehand")
    assert "simcord" not in page.locator("body").inner_text().lower()
    page.screenshot(path=tmp_path / "laptop.png")
