"""Tidal flow, and transport by it."""
