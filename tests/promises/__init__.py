"""What a release owes to the programs and the data of earlier ones."""
