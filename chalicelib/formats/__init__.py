"""The file formats that data comes in and goes out in."""
