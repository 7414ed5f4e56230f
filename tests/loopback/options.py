"""A typed command, in the form that Discord sends it to the bot."""

from tests.loopback.model import Actor

_SUBCOMMAND_GROUP, _USER, _CHANNEL, _ROLE, _ATTACHMENT = 2, 6, 7, 8, 11
_SCALARS = {3: str, 4: int, 5: lambda value: str(value).lower() in ("true", "1"), 10: float}


def find(definitions: list[dict], name: str) -> dict:
    for definition in definitions:
        if definition["name"] == name:
            return definition
    raise LookupError(f"{name!r} is not among the synced {[each['name'] for each in definitions]}")


def command_data(fake, actor: Actor, command: str, values: dict, focused: str | None = None) -> dict:
    root, *path = command.split()
    definition = find(fake.commands, root)
    node = data = {"id": definition["id"], "name": root, "type": 1, "options": [], "resolved": {}}
    for name in path:
        definition = find(definition.get("options", []), name)
        child = {"name": name, "type": definition["type"], "options": []}
        node["options"].append(child)
        node = child
    options = definition.get("options", [])
    needed = [each["name"] for each in options if each["type"] <= _SUBCOMMAND_GROUP or each.get("required")]
    if not focused and not set(needed) <= set(values):
        raise LookupError(f"/{command} needs {needed}")
    for name, value in values.items():
        kind = find(options, name)["type"]
        if name == focused:
            sent = {"value": value, "focused": True}
        elif kind in _SCALARS:
            sent = {"value": _SCALARS[kind](value)}
        else:
            sent = {"value": _resolve(fake, actor, kind, value, data["resolved"])}
        node["options"].append({"name": name, "type": kind, **sent})
    return data


def menu_data(fake, actor: Actor, command: str, target: Actor | dict) -> dict:
    definition = find(fake.commands, command)
    if isinstance(target, Actor):
        resolved = {}
        target_id = _resolve(fake, actor, _USER, target, resolved)
    else:
        target_id, resolved = target["id"], {"messages": {target["id"]: target}}
    return {key: definition[key] for key in ("id", "name", "type")} | {
        "target_id": target_id,
        "resolved": resolved,
    }


def _resolve(fake, actor: Actor, kind: int, value, resolved: dict) -> str:
    if kind == _ATTACHMENT:
        section, item = "attachments", fake.rest.attachment(*value)
    elif kind == _CHANNEL:
        section, item = "channels", {**fake.channels[value].payload, "permissions": str(actor.permissions)}
    elif kind == _ROLE:
        section, item = "roles", {"id": str(value), "name": "role", "permissions": "0"}
    else:
        section, item = "users", value.user()
        if actor.guild:
            resolved.setdefault("members", {})[item["id"]] = value.member()
    resolved.setdefault(section, {})[item["id"]] = item
    return item["id"]
