"""The browser player. It knows scenes, and nothing about parsing."""
