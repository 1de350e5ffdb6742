# Written by `python -m r_compat.generate`. Do not edit.

oldest_python <- "3.11"

python_requirements <- c(
  "numpy>=2.0", "scipy>=1.13", "pandas>=2.2.2", "statsmodels>=0.14.2",
  "matplotlib>=3.9", "rdata>=1.1", "joblib>=1.4", "threadpoolctl>=3.5",
  "tqdm>=4.66", "jinja2>=3.1", "python-calamine>=0.3"
)
