"""Statuses, their effects and how long they last."""
