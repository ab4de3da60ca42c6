"""The places and peoples that a setting, a cast line or a place of staging names."""
