"""Road and Ruin, by its authors' playtest rules."""

from bot.games.road_and_ruin.game import RoadAndRuin

GAMES = (RoadAndRuin(),)
