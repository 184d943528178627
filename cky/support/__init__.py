"""Reading files, wording, number formats, graphs and trees. There is no parsing here."""
