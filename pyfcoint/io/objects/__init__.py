"""Series that are held in memory or in R's files: pandas, R and others."""
