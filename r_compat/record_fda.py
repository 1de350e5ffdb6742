"""Record fda's outputs again, where it is installed: ``python -m r_compat.record_fda``."""

from r_compat.verification.fda import record

if __name__ == "__main__":
    record()
