"""What joins calendars, rooms and boards: agendas, free times and feeds."""
