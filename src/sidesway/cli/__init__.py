"""The command line: parse, call, print."""

from sidesway.cli.main import command, main

__all__ = ["command", "main"]
