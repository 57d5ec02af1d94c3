"""The families of policies, one folder each. docs/architecture.md says what a folder holds.

The config, the rules, the summary and the report find them through this list.
"""

FAMILIES = (
    "age",
    "block",
    "condition",
    "multi_component",
    "monitoring",
    "inspection",
    "farm",
)
