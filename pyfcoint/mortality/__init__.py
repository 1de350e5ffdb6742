"""Death rates from counts; life tables and life expectancy."""
