"""What a report may speak of: the parts that the user described, and its cautions about them."""

from collections.abc import Iterator
from operator import attrgetter

from windmaint.config.load import load_config
from windmaint.config.plan import CaseName, Plan
from windmaint.config.schema import SECTIONS, Config, SharedSettings
from windmaint.config.slips import unit_slips
from windmaint.config.stated import SHIPPED_SCENARIOS, leaves
from windmaint.config.text import ConfigText
from windmaint.files.errors import listed
from windmaint.interface.family import Describable

_MOST_LISTED = 6
_INPUT_WORDS = {
    "component": "the part",
    "turbine": "the turbine",
    "wind_limit_ms": "the work limit",
    "day_rate_keur": "the day rate",
    "standby_rate_keur": "the standby rate",
    "pm_days": "the days of work",
    "cm_days": "the days of work",
    "pm_fixed_keur": "the fixed costs",
    "cm_fixed_keur": "the fixed costs",
    "price_eur_mwh": "the electricity price",
}


class Scope:
    """A subject is named for its settings: `monitoring`, or `inspection.blade`."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan

    def subjects(self, scenario: str, family: str) -> dict[str, bool]:
        """Each subject that is switched on, and whether the user described it."""
        settings = getattr(self._plan.scenarios[scenario], family, None)
        if not isinstance(settings, Describable):
            return {}
        stated = self._stated(scenario, family)
        return {
            f"{family}.{subject}".removesuffix("."): settings.is_described(subject, stated)
            for subject in settings.subjects
            if not subject or getattr(settings, subject)
        }

    def examples(self, scenario: str, family: str) -> list[str]:
        """The family's subjects that still have a paper's parameters."""
        return [
            name for name, described in self.subjects(scenario, family).items() if not described
        ]

    def described(self, scenario: str) -> list[str]:
        """The families with a described subject."""
        sections = (name for name, _ in self._plan.scenarios[scenario])
        return [name for name in sections if any(self.subjects(scenario, name).values())]

    def is_about_component(self, scenario: str) -> bool:
        """False where the user described other parts, and the component is only the shipped one."""
        settings = self._plan.scenarios[scenario]
        own_parts = [getattr(settings, family).own_part for family in self.described(scenario)]
        if not (own_parts and all(own_parts)):
            return True
        component = self._plan.config.scenarios[self._plan.origins[scenario]].component
        return not self._plan.stated.is_example(component)

    @property
    def own_cases(self) -> list[CaseName]:
        """The cases to compare in the report: all but a shipped scenario about a shipped part."""
        plan = self._plan
        return [
            case
            for case in plan.cases
            if case.scenario == plan.reported.scenario
            or case.scenario not in SHIPPED_SCENARIOS
            or not plan.stated.is_example(plan.scenarios[case.scenario].component)
        ]

    def illustrative(self, scenario: str) -> list[str]:
        """The shipped values that this scenario's answer rests on."""
        found = self._plan.stated.illustrative(scenario)
        return [key for key in found if key not in self.unused(scenario)]

    def unused(self, scenario: str) -> set[str]:
        """The shared settings that no described subject reads."""
        if self.is_about_component(scenario):
            return set()
        settings = (getattr(self._plan.scenarios[scenario], f) for f in self.described(scenario))
        return {"component", *set.intersection(*(set(family.unused) for family in settings))}

    def leading(self, scenario: str) -> list[str]:
        """The described families whose decision comes first."""
        settings = self._plan.scenarios[scenario]
        return [family for family in self.described(scenario) if getattr(settings, family).leads]

    def ignored(self, scenario: str, section: str) -> list[str]:
        """The shared settings in use that this section's model cannot honour."""
        settings = self._plan.scenarios[scenario]
        unused = SharedSettings(turbine=settings.turbine, component=settings.component)
        names = SECTIONS[section].ignores if section in SECTIONS else ()
        return [name for name in names if attrgetter(name)(settings) != attrgetter(name)(unused)]

    def is_as_shipped(self, case: CaseName, section: str) -> bool:
        """Whether this section's model has the inputs that ship under the scenario's name."""
        shipped, config = load_config(ConfigText({})), self._plan.config
        if case.scenario not in shipped.scenarios:
            return False
        read = {*SharedSettings.model_fields, section} - {"sites", "replay", "horizon_years"}
        solving = {section: {"solver", *SECTIONS[section].costless}}

        def inputs(of: Config) -> tuple[object, ...]:
            scenario = of.scenarios[case.scenario]
            named = of.turbines[scenario.turbine], of.components[scenario.component]
            return scenario.model_dump(include=read, exclude=solving), *named

        return inputs(config) == inputs(shipped)

    def advice_cautions(self, case: CaseName) -> list[str]:
        """The same as the report's, for `windmaint advise` on any case."""
        illustrative = self._plan.stated.illustrative(case.scenario)
        return [*self.slips(case), *_illustrative_caution(illustrative)]

    def slips(self, case: CaseName) -> list[str]:
        """Unusual values among all the settings that this case reads."""
        plan = self._plan
        scenario = plan.scenarios[case.scenario]
        components = [scenario.component]
        components += [name for _, s in scenario for name in getattr(s, "named_components", ())]
        read = {
            "": scenario,
            f"sites.{case.site}": plan.sites[case.site],
            f"turbines.{scenario.turbine}": plan.turbines[scenario.turbine],
        } | {f"components.{name}": plan.components[name] for name in components}
        return [slip for name, s in read.items() for slip in unit_slips(s.model_dump(), name)]

    def cautions(self) -> list[str]:
        """What the config itself gives cause to say beside the report's answer."""
        reported = self._plan.reported
        found = self.slips(reported)
        for case in self.own_cases:
            found += [f"In {case.scenario}, {s}" for s in self.slips(case) if s not in found]
        found += _illustrative_caution(self.illustrative(reported.scenario))
        found += [*self._unchosen(reported.scenario), *self._inherited(reported.scenario)]
        return list(dict.fromkeys(found))

    def _stated(self, scenario: str, family: str) -> list[str]:
        keys = self._plan.stated.keys(self._plan.origins[scenario])
        return [key.partition(".")[2] for key in keys if key.startswith(f"{family}.")]

    def _unchosen(self, name: str) -> Iterator[str]:
        config, stated = self._plan.config, self._plan.stated
        illustrative, scenario = stated.illustrative(name), config.scenarios[name]
        own = {"turbine": [t for t in config.turbines if t != scenario.turbine], "component": []}
        if self.is_about_component(name):
            own["component"] = [c for c in config.components if not stated.is_example(c)]
        for kind, names in own.items():
            if names and kind in illustrative:
                yield (
                    f"This is for the shipped {kind} {getattr(scenario, kind)}, not for your "
                    f"{listed(names, _MOST_LISTED)}. Choose one with `default: {{{kind}: NAME}}`."
                )

    def _inherited(self, scenario: str) -> Iterator[str]:
        for family, settings in self._plan.scenarios[scenario]:
            subjects, stated = self.subjects(scenario, family), self._stated(scenario, family)
            if subjects and stated and not any(subjects.values()):
                yield (
                    f"`{family}` states no parameters of a part of yours, so it runs as a paper's "
                    "example and gives no advice here. docs/policies.md says what to state."
                )
            for name in filter(subjects.get, subjects):
                values = dict(leaves(settings.model_dump()))
                keys = settings.parameters(name.partition(".")[2], values)
                if left := [key for key in keys if key not in stated and values[key] is not None]:
                    yield (
                        f"`{family}` takes illustrative values for what you did not state: "
                        f"{listed(left, _MOST_LISTED)}."
                    )


def _illustrative_caution(keys: list[str]) -> list[str]:
    if not keys:
        return []
    names = listed(dict.fromkeys(_INPUT_WORDS[key.rpartition(".")[2]] for key in keys))
    return [f"These inputs are illustrative, not yours: {names}. State your own in the config."]
