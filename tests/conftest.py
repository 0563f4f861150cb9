import os

from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

# Seeded, so that a failure repeats. .ci/run takes "thorough"; "long" searches on, with fresh seeds.
QUIET = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", derandomize=True, max_examples=30, **QUIET)
settings.register_profile("thorough", derandomize=True, max_examples=100, **QUIET)
settings.register_profile("long", derandomize=False, max_examples=2000, **QUIET)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

# Hypothesis also draws the constants of whatever modules of ours are loaded. A seed would then mean
# something else after each edit, and in each order of the tests.
if settings().derandomize and hasattr(providers, "_local_constants"):
    providers._get_local_constants = lambda: providers._local_constants

# These need other projects' grammars, and .ci/run says where they are.
collect_ignore = [] if os.environ.get("PGEN_SHARED") else ["corpus"]
