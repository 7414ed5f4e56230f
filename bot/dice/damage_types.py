"""The damage types that have a symbol. Any other word in square brackets is a type too."""

DAMAGE_TYPES: dict[str, str] = {
    "acid": "🧪",
    "cold": "❄",
    "battering": "💢",
    "electric": "⚡",
    "fire": "🔥",
    "psychic": "🧠",
    "radiant": "🌟",
    "toxic": "☣",
    "withering": "☠",
    "wounding": "🩸",
}
TYPE_OF_SYMBOL = {symbol: name for name, symbol in DAMAGE_TYPES.items()}
