"""The practice channels' messages, kept between runs as Discord would keep them."""

import logging
from pathlib import Path

import simcord
from pydantic import BaseModel, ConfigDict, ValidationError
from simcord.backend.models import Message

log = logging.getLogger(__name__)

_KEPT_PER_CHANNEL = 200


class _History(BaseModel):
    model_config = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")

    messages: list[Message]
    files: dict[str, bytes]


def save_history(env: simcord.Env, file: Path) -> None:
    kept: list[Message] = []
    for channel in env.backend.messages.values():
        messages = list(channel.values())
        kept += [old for old in messages[:-_KEPT_PER_CHANNEL] if old.pinned] + messages[-_KEPT_PER_CHANNEL:]
    urls = [attachment["url"] for message in kept for attachment in message.attachments]
    files = {url: env.backend.cdn.get(url) or b"" for url in urls}
    file.write_text(_History(messages=kept, files=files).model_dump_json(), encoding="utf-8")


def load_history(env: simcord.Env, file: Path) -> None:
    if not file.exists():
        return
    try:
        history = _History.model_validate_json(file.read_bytes())
    except ValidationError:
        log.warning("%s is unreadable, so the channels start empty. The campaign is not in it.", file)
        return
    env.backend.cdn._blobs.update(history.files)
    for message in history.messages:
        if message.channel_id in env.backend.channels:
            env.backend.messages[message.channel_id][message.id] = message
