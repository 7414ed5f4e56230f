"""The one error that users are meant to read."""

from bot.markup import to_plain


class Refusal(Exception):
    """A command that cannot be carried out. Its text, in `bot.markup`, names the cause and the fix."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.text = text

    def __str__(self) -> str:
        return to_plain(self.text)
