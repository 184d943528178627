"""The expansion of a feature grammar in words."""

from collections.abc import Mapping

from cky.grammar.agreement.copying import Copying, Mismatch, rules_without_features
from cky.grammar.agreement.expansion import FeatureExpansion
from cky.grammar.agreement.structures import (
    FeatureRule,
    Structure,
    Value,
    Variable,
    write_path,
    write_value,
)
from cky.scene.marks import Role
from cky.scene.markup import tint
from cky.support.wording import counted, listed

NO_FEATURES = (
    "This grammar has no features, so its rules are plain already. Write some in brackets after a"
    " category, as in S -> NP[NUM=?n] VP[NUM=?n] and N[NUM=pl] -> 'dogs'."
)
OPENING = (
    "A plain rule sees only whole labels: to it, N[NUM=sg] and N[NUM=pl] are unrelated. So each"
    " typed rule is copied for all the children that fit it, starting from the words."
)


def values_text(values: Mapping[str, Value]) -> str:
    return ", ".join(
        f"{name} stays open" if isinstance(value, Variable) else f"{name} = {write_value(value)}"
        for name, value in values.items()
    )


def mismatch_text(mismatch: Mismatch) -> str:
    (path, wanted), (_, child) = mismatch
    if not path and isinstance(wanted, Structure) and isinstance(child, Structure):
        if wanted.has_slash and not child.has_slash:
            return f"{child} has no slash, but the rule needs one"
        if child.has_slash and not wanted.has_slash:
            return f"{child} has a slash, but the rule allows none"
    return f"{write_path(*mismatch.first)} clashes with {write_path(*mismatch.second)}"


def product_text(copying: Copying) -> str:
    """As in "3 × 2 = 6 combinations"."""
    result = counted(copying.combinations, "combination")
    if len(copying.choices) == 1:
        return result
    return f"{' × '.join(f'{len(labels):,}' for labels in copying.choices)} = {result}"


def _running_count(copying: Copying) -> str:
    added = len(copying.new)
    repeats = len(copying.copies) - added
    repeated = f" An earlier rule gave {repeats:,} of them already." if repeats else ""
    return (
        f"{repeated} Plain rules so far: {copying.total - added:,} + {added:,} = {copying.total:,}."
    )


def word_rules(rule: FeatureRule, copying: Copying) -> str:
    labels = tint(Role.NEW, listed(dict.fromkeys(copy.lhs for copy in copying.copies), 3))
    if rule.rhs:
        caption = f"Rules with only words need no copying. They build {labels}."
    else:
        caption = f"An empty rule needs no copying. It builds {labels} from no words."
        if rule.lhs.has_slash:
            caption += " This is a gap, and its slash says what is missing."
    return caption + _running_count(copying)


def combinations(rule: FeatureRule, copying: Copying, has_unseen: bool) -> str:
    """`has_unseen` says whether some choice comes from a rule that has not had its turn."""
    kinds = {
        child.name: f"{counted(len(labels), 'kind')} of {child.name}"
        for child, labels in zip(rule.children, copying.choices)
    }
    caption = (
        f"For {tint(Role.CURRENT, rule)}, the grammar can build {listed(kinds.values(), 4)}:"
        f" {product_text(copying)} to try."
    )
    return caption + (" Some kinds come from this rule or a later one." if has_unseen else "")


def copies_arithmetic(copying: Copying) -> str:
    kept = len(copying.copies)
    clashing = copying.combinations - kept
    copies = counted(kept, "copy", "copies")
    if not copying.combinations:
        return "There is nothing to try, so the rule has no copy."
    if not clashing:
        return f"No values clash, so each combination is kept: {copies}."
    return (
        f"Values clash in {tint(Role.REJECTED, counted(clashing, 'combination'))}, which leaves"
        f" {copying.combinations:,} − {clashing:,} = {tint(Role.NEW, copies)}."
    )


def copies(copying: Copying) -> str:
    return copies_arithmetic(copying) + _running_count(copying)


def start_symbol(expansion: FeatureExpansion, before: int) -> str:
    plain = expansion.plain
    caption = (
        f"A sentence may be {listed(plain.roots, 3, 'or')}, but a plain grammar has one start."
    )
    after = len(plain.rules)
    if plain.adds_node:
        added = len(plain.roots)
        return f"{caption} {plain.start} gets a rule for each: {before:,} + {added:,} = {after:,}."
    added = len(plain.at_root)
    dropped = before + added - after
    if not dropped:
        return f"{caption} {plain.start} repeats their rules: {before:,} + {added:,} = {after:,}."
    return (
        f"{caption} {plain.start} takes over their rules, and those that nothing else needs go:"
        f" {before:,} + {added:,} − {dropped:,} = {after:,}."
    )


def closing(expansion: FeatureExpansion) -> str:
    plain = len(expansion.plain.rules)
    bare = rules_without_features(expansion)
    caption = (
        f"From {counted(len(expansion.typed), 'typed rule')} came {counted(plain, 'plain rule')},"
        f" which any parser can use. With no features at all the grammar would have {bare:,}"
    )
    if plain <= bare:
        return f"{caption}."
    return f"{caption}, so the features cost {plain:,} − {bare:,} = {plain - bare:,} more."
