"""Scenes of dependency trees and their parsers."""
