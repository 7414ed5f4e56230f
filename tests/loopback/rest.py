"""The REST routes that the bot uses, with Discord's rules and error codes."""

import asyncio
import json
import time
from fnmatch import fnmatch

import discord
from aiohttp import web

from tests.harness.limits import request_problems
from tests.loopback.model import BOT, EPHEMERAL, LOADING, TOKEN, Channel, Interaction, Rejected, Reply, new_id

_API = "/api/v10"
_MESSAGE, _THINKING, _UPDATE = 4, 5, 7
_SECONDS_TO_ANSWER, _TOKEN_SECONDS = 3, 15 * 60
_USER_INSTALL_FOLLOWUPS = 5


class Rest:
    def __init__(self, fake) -> None:
        self._fake = fake
        self._files: dict[str, bytes] = {}

    def add_routes(self, router: web.UrlDispatcher) -> None:
        for method, path, handler in [
            ("POST", "/interactions/{id}/{token}/callback", self._callback),
            ("POST", "/webhooks/{app}/{token}", self._followup),
            ("*", "/webhooks/{app}/{token}/messages/{message}", self._own_message),
            ("POST", "/channels/{channel}/messages", self._post),
            ("*", "/channels/{channel}/messages/pins/{message}", self._pin),
            ("*", r"/channels/{channel}/messages/{message:\d+}", self._channel_message),
            ("GET", "/{name:users/@me|oauth2/applications/@me}", self._about),
            ("PUT", "/applications/{app}/commands", self._sync),
            ("GET", "/applications/{app}/commands", lambda *_: self._fake.commands),
            ("*", "/{rest:.*}", self._unknown),
        ]:
            router.add_route(method, _API + path, self._serving(handler))
        router.add_get("/cdn/attachments/{id}", self._download)

    def attachment(self, filename: str, content: bytes) -> dict:
        id = new_id()
        self._files[id] = content
        url = f"http://127.0.0.1:{self._fake.port}/cdn/attachments/{id}"
        return {"id": id, "filename": filename, "size": len(content), "url": url, "proxy_url": url}

    def _serving(self, handler):
        async def serve(request: web.Request) -> web.Response:
            path = request.path.removeprefix(_API)
            body, files = await _read(request)
            self._fake.requests.append((request.method, path))
            if self._fake.faults and (failure := await self._injected(request.method, path)):
                return failure
            try:
                sizes = [len(content) for content in files.values()]
                if broken := list(request_problems(request.method, path, body, sizes)):
                    self._fake.problems += broken
                    raise Rejected(400, 50035, "Invalid Form Body")
                result = handler(request, body, files)
            except Rejected as rejected:
                return _respond(rejected.body, rejected.status)
            return web.Response(status=204) if result is None else _respond(result)

        return serve

    async def _injected(self, method: str, path: str) -> web.Response | None:
        for fault in self._fake.faults:
            if fault.times > 0 and fault.method in (method, "*") and fnmatch(path, fault.path):
                fault.times -= 1
                await asyncio.sleep(fault.delay)
                if fault.status is None:
                    return None
                body = {"code": fault.code, "message": "Injected", "retry_after": fault.retry_after}
                return _respond(body, fault.status)
        return None

    def _about(self, request, body, files):
        if request.headers.get("Authorization") != f"Bot {TOKEN}":
            raise Rejected(401, 0, "401: Unauthorized")
        if request.match_info["name"] == "users/@me":
            return self._fake.gateway.user
        return {
            "id": self._fake.application,
            "name": "bot",
            "description": "",
            "icon": None,
            "verify_key": "",
            "bot_public": True,
            "bot_require_code_grant": False,
            "integration_types_config": {str(kind): {} for kind in self._fake.installs},
            "owner": {**BOT, "id": "1", "bot": False},
        }

    def _sync(self, request, body, files):
        # application-commands, "Installation Context": a command may name only what its app supports.
        if any(set(command.get("integration_types") or ()) - self._fake.installs for command in body):
            raise Rejected(400, 50035, "Invalid Form Body")
        owner = {"application_id": self._fake.application}
        self._fake.commands = [{"description": "", **command, "id": new_id(), **owner} for command in body]
        return self._fake.commands

    def _callback(self, request, body, files):
        interaction = self._fake.interactions.get(request.match_info["id"])
        if interaction and interaction.replies:
            raise Rejected(400, 40060, "Interaction has already been acknowledged.")
        if not interaction:
            raise Rejected(404, 10062, "Unknown interaction")
        uploading = sum(map(len, files.values())) / self._fake.upload_bytes_per_second
        if time.perf_counter() + uploading - interaction.sent > _SECONDS_TO_ANSWER:
            interaction.answered.set()
            raise Rejected(404, 10062, "Unknown interaction")
        kind, data = body["type"], body.get("data") or {}
        resource = {"type": kind}
        if kind == _UPDATE:
            resource["message"] = self._write(self._message(interaction.message["id"]), data, files)
        elif kind in (_MESSAGE, _THINKING):
            interaction.message = resource["message"] = self._create(interaction.actor.channel, data, files)
            interaction.message["interaction_metadata"] = {
                "id": interaction.id,
                "type": interaction.payload["type"],
                "user": interaction.actor.user(),
            }
            interaction.message["flags"] |= LOADING if kind == _THINKING else 0
        self._record(interaction, "callback", body, files, resource.get("message"))
        interaction.latency = time.perf_counter() - interaction.sent
        interaction.answered.set()
        receipt = {
            "id": interaction.id,
            "response_message_id": resource.get("message", {}).get("id"),
            "response_message_loading": kind == _THINKING,
        }
        return {"interaction": receipt, "resource": resource}

    def _followup(self, request, body, files):
        interaction = self._interaction(request)
        sent = sum(reply.kind == "followup" for reply in interaction.replies)
        if sent >= _USER_INSTALL_FOLLOWUPS and not self._channel(interaction.actor.channel).has_bot:
            raise Rejected(400, 40094, "This interaction has hit the maximum number of follow up messages")
        original = interaction.message
        if original and original["flags"] & LOADING and original["id"] in self._fake.messages:
            message = self._write(original, body, files)
        else:
            message = self._create(interaction.actor.channel, body, files)
        return self._record(interaction, "followup", body, files, message)

    def _own_message(self, request, body, files):
        interaction, id = self._interaction(request), request.match_info["message"]
        message = self._message((interaction.message or {}).get("id") if id == "@original" else id)
        return self._use_message(request.method, interaction, message, body, files)

    def _post(self, request, body, files):
        id = int(request.match_info["channel"])
        self._require(id, "send_messages_in_threads" if self._channel(id).is_thread else "send_messages")
        return self._record(None, "message", body, files, self._create(id, body, files))

    def _channel_message(self, request, body, files):
        needed = "read_message_history" if request.method == "GET" else "view_channel"
        return self._use_message(request.method, None, self._public_message(request, needed), body, files)

    def _pin(self, request, body, files):
        message = self._public_message(request, "pin_messages")
        self._refuse_if_archived(message)
        pinning = request.method == "PUT"
        if pinning and len(self._fake.pinned(int(message["channel_id"]))) >= self._fake.pin_limit:
            raise Rejected(400, 30003, "Maximum number of pins reached")
        message["pinned"] = pinning
        self._record(None, "pin" if pinning else "unpin", {}, {}, message)

    def _unknown(self, request, body, files):
        self._fake.problems.append(f"no route for {request.method} {request.path}")
        raise Rejected(404, 0, "404: Not Found")

    async def _download(self, request):
        return web.Response(body=self._files[request.match_info["id"]])

    def _use_message(self, method: str, interaction: Interaction | None, message: dict, body, files):
        if method == "GET":
            return message
        self._refuse_if_archived(message)
        if method == "PATCH":
            return self._record(interaction, "edit", body, files, self._write(message, body, files))
        self._record(interaction, "delete", {}, {}, self._fake.messages.pop(message["id"]))
        return None

    def _interaction(self, request) -> Interaction:
        interaction = self._fake.interactions.get(request.match_info["token"])
        if not interaction or not interaction.replies:
            raise Rejected(404, 10015, "Unknown Webhook")
        if time.perf_counter() - interaction.sent > _TOKEN_SECONDS:
            raise Rejected(401, 50027, "Invalid Webhook Token")
        return interaction

    def _channel(self, id: int) -> Channel:
        if id not in self._fake.channels:
            raise Rejected(404, 10003, "Unknown Channel")
        return self._fake.channels[id]

    def _message(self, id: str | None) -> dict:
        if id not in self._fake.messages:
            raise Rejected(404, 10008, "Unknown Message")
        return self._fake.messages[id]

    def _public_message(self, request, permission: str) -> dict:
        self._require(int(request.match_info["channel"]), permission)
        message = self._message(request.match_info["message"])
        if message["flags"] & EPHEMERAL or message["channel_id"] != request.match_info["channel"]:
            raise Rejected(404, 10008, "Unknown Message")
        return message

    def _require(self, channel: int, permission: str) -> None:
        place = self._channel(channel)
        if not (place.has_bot and place.lets_bot_in and self._holds(channel, "view_channel")):
            raise Rejected(403, 50001, "Missing Access")
        if not self._holds(channel, permission):
            raise Rejected(403, 50013, "Missing Permissions")

    def _holds(self, channel: int, permission: str) -> bool:
        return bool(self._channel(channel).bot_permissions & discord.Permissions.VALID_FLAGS[permission])

    def _refuse_if_archived(self, message: dict) -> None:
        if self._channel(int(message["channel_id"])).archived:
            raise Rejected(400, 50083, "Thread is archived")

    def _create(self, channel: int, body: dict, files: dict) -> dict:
        if self._channel(channel).archived:
            self._channel(channel).payload["thread_metadata"]["archived"] = False
        message = {
            "id": new_id(),
            "channel_id": str(channel),
            "author": BOT,
            "type": 0,
            "content": "",
            "embeds": [],
            "components": [],
            "attachments": [],
            "pinned": False,
            "flags": body.get("flags", 0) & EPHEMERAL,  # privacy is settled here, for good
        }
        self._fake.messages[message["id"]] = message
        return self._write(message, body, files)

    def _write(self, message: dict, body: dict, files: dict) -> dict:
        for sent, permission in ((body.get("embeds"), "embed_links"), (files, "attach_files")):
            if sent and not self._holds(int(message["channel_id"]), permission):
                self._fake.problems.append(f"sent what needs {permission} without it")
        message["flags"] = (message["flags"] | body.get("flags", 0) & ~EPHEMERAL) & ~LOADING
        for key, empty in (("content", ""), ("embeds", []), ("components", [])):
            if key in body:
                message[key] = body[key] or empty
        kept = {str(file["id"]) for file in body.get("attachments", message["attachments"])}
        message["attachments"] = [file for file in message["attachments"] if file["id"] in kept]
        message["attachments"] += [self.attachment(name, content) for name, content in files.items()]
        return message

    def _record(self, interaction: Interaction | None, kind: str, body, files, message: dict | None):
        reply = Reply(kind, body, files, message and dict(message))
        self._fake.replies.append(reply)
        if interaction:
            interaction.replies.append(reply)
        return message


async def _read(request: web.Request) -> tuple[dict, dict[str, bytes]]:
    if request.content_type != "multipart/form-data":
        return (await request.json() if request.can_read_body else {}), {}
    form = await request.post()
    files = {part.filename: part.file.read() for part in form.values() if isinstance(part, web.FileField)}
    return json.loads(form["payload_json"]), files


def _respond(data, status: int = 200) -> web.Response:
    # discord.py parses a body only with exactly this type, and takes a 429 without Via for a ban.
    headers = {"Content-Type": "application/json", "Via": "1.1 loopback"}
    return web.Response(body=json.dumps(data).encode(), status=status, headers=headers)
