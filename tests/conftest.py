import os

from hypothesis import HealthCheck, settings

# Seeded, so that a failure repeats. HYPOTHESIS_PROFILE=long searches further, with fresh seeds.
QUIET = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("seeded", derandomize=True, max_examples=100, **QUIET)
settings.register_profile("long", derandomize=False, max_examples=2000, **QUIET)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))

# These need other projects' grammars, and .ci/run says where they are.
collect_ignore = [] if os.environ.get("PGEN_SHARED") else ["corpus"]
