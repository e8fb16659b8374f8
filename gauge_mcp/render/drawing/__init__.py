"""The working drawing. These modules import ezdxf and matplotlib, so import them only when a drawing is wanted."""
