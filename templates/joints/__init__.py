"""Joints and equivalent joints."""
