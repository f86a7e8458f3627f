[dozen] <:> amount(12).
