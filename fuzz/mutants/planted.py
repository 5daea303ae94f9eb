"""Faults of the kind that ordinary tests miss, each as a change to the text of a file in `src`."""

from typing import NamedTuple


class Fault(NamedTuple):
    name: str
    file: str
    right: str
    wrong: str

    @property
    def title(self) -> str:
        return f"{self.file}: planted: {self.name}"


def in_file(file: str, *faults: tuple[str, str, str]) -> list[Fault]:
    return [Fault(name, file, right, wrong) for name, right, wrong in faults]


FAULTS = [
    *in_file(
        "kernel/filter.rs",
        ("orient2d bound quartered", "right, FACTOR *", "right, 0.25 * FACTOR *"),
        ("orient2d underflow term removed", ".abs() + f64::MIN_POSITIVE", ".abs()"),
    ),
    *in_file(
        "arithmetic/filtered.rs",
        ("bound halved", "PER_ROUNDING: f64 = UNIT_ROUNDOFF", "PER_ROUNDING: f64 = 0.5 * UNIT_ROUNDOFF"),
        ("underflow term removed", "magnitude + magnitude.filled(UNDERFLOW)", "magnitude"),
        ("a product counts as a sum", ".saturating_add(other.roundings)", ".max(other.roundings)"),
        ("approximations count as exact", "roundings: 5,", "roundings: 0,"),
        ("a rounded number's underflow ignored", "value.abs() + UNDERFLOW", "value.abs()"),
        ("a known error ignored", "error * error.filled(power_of_two(53))", "error.filled(0.0)"),
    ),
    Fault(
        "range guard on robust removed", "kernel/expansion.rs", "all & (value.abs() <= high) & (", "all | ("
    ),
    Fault(
        "differences rounded before the comparator",
        "kernel/ladder.rs",
        "fraction::orient2d(points)",
        "fraction::orient2d(&points.map(|[x, y]| [x - points[2][0], y - points[2][1]]))",
    ),
    Fault("narrow width a bit too long", "kernel/fixed_width.rs", "PLACES: i32 = 61", "PLACES: i32 = 62"),
    *in_file(
        "arithmetic/grid.rs",
        ("wide width a bit too long", "WIDE_PLACES: u32 = 125", "WIDE_PLACES: u32 = 126"),
        ("lost digits ignored", "(low - fine - remainder).to_bits()", "(0.0 * remainder).abs().to_bits()"),
        ("floats a bit too far apart", "<= PLACES - 53 +", "<= PLACES - 52 +"),
        ("integers a bit too long", ">> WIDE_PLACES == 0", ">> WIDE_PLACES <= 1"),
    ),
    Fault("a signed product's correction dropped", "arithmetic/graded.rs", ".minus(&other.excess(self))", ""),
    Fault("dyadic width a bit too long", "arithmetic/dyadic.rs", "LIMIT: u32 = 255", "LIMIT: u32 = 257"),
    Fault("halfway quotients not compared", "arithmetic/quotient.rs", "(halfway) > 2", "(halfway) > 0"),
    Fault(
        "compensated sums forget what they drop",
        "arithmetic/parts.rs",
        "term.magnitude();",
        "term.filled(0.0);",
    ),
    *in_file(
        "arithmetic/ball.rs",
        ("a ball's shift taken as exact", "(places as i32)) + 1.0 }", "(places as i32)) }"),
        ("a ball's product forgets its lower half", "is_whole && spread == 0.0", "spread == 0.0"),
        ("a ball's product forgets a radius", " + other.radius * self.size()", ""),
        ("a ball's reciprocal taken as exact", "Self { radius, ..inverse }", "inverse"),
        ("a ball's sign taken on trust", "least > self.radius", "least > 0.0"),
    ),
    *in_file(
        "scan/screen.rs",
        ("scan margin removed", "32) as f64 * UNIT_ROUNDOFF", "32) as f64 * power_of_two(-999)"),
        ("scan margin ignores the degree", "5 * powers.degree().max(1)", "0 * powers.degree()"),
        ("scan underflow term removed", "f64::MIN_POSITIVE * amplification", "0.0 * amplification"),
    ),
    Fault("round neighbourhood's margins removed", "scan/neighbourhood.rs", " + 6.0 * theta", ""),
    Fault("a long rational's cut ignored", "rows/entry.rs", "high.abs() * power_of_two(-99)", "0.0"),
    Fault(
        "an ellipsoid taken to fill its box",
        "scan/neighbourhood.rs",
        "self.ellipsoid_unit.is_none()",
        "true",
    ),
    *in_file(
        "scan/residual.rs",
        ("residual scan's bound removed", "power_of_two(-90)", "power_of_two(-999)"),
        ("residual scan ignores its own rounding", "mul_add(power_of_two(-46), size", "mul_add(0.0, size"),
        (
            "residual scan ignores a power's error",
            "column.error.mul_add(furthest[axis],",
            "column.error.mul_add(0.0,",
        ),
        (
            "residual scan ignores a constant's error",
            "constant.error, spread",
            "constant.error * 0.0, spread",
        ),
        (
            "residual scan ignores a weight's error",
            "error.mul_add(self.furthest[height],",
            "error.mul_add(0.0,",
        ),
        ("residual scan ignores the height's error", "mul_add(self.height_error,", "mul_add(0.0,"),
    ),
    *in_file(
        "scan/ties.rs",
        ("a long factor taken as exact in ties", "else { power_of_two(-105) }", "else { 0.0 }"),
        ("vector ties ignore underflow", " & terms.normal", ""),
        ("vector signs ignore underflow", "UNDERFLOW: f64 = power_of_two(-1000)", "UNDERFLOW: f64 = 0.0"),
    ),
    Fault(
        "vector test looks up members in the first word",
        "solver/probe/vectors.rs",
        "|bit| self.is_tight_member(block, word * WORD + bit)",
        "|bit| self.is_tight_member(block, *bit)",
    ),
    Fault("last rows of a scan skipped", "rows/load.rs", "if !tail.is_empty()", "if whole.is_empty()"),
    Fault("rounding radius removed", "arithmetic/quotient.rs", "4.0 * spread", "0.0 * spread"),
    *in_file(
        "solver/basis/inverse.rs",
        ("wide rounding radius removed", "4.0 * (self.alpha * largest", "0.0 * (self.alpha * largest"),
        ("wide multipliers taken on trust", "2.0 * self.alpha * self", "0.0 * self.alpha * self"),
        ("refined multipliers taken on trust", "radius += 4.0 *", "radius += 0.0 *"),
        ("wide rounding radius ignores lost terms", "largest + error)", "largest + 0.0 * error)"),
        ("inverse's range guard removed", "all & is_moderate(number)", "all & (is_moderate(number) | true)"),
        ("inverse's rounding term removed", "(4 * size + 8) as f64", "0.0"),
    ),
    Fault("sparsity pattern not closed", "solver/basis/sparsity.rs", "|= further", "|= further & 0"),
    Fault(
        "zeros proven from a plane too many",
        "solver/basis/symmetry.rs",
        "distinct.len() <= columns",
        "distinct.len() <= columns + 1",
    ),
    *in_file(
        "prune/gap.rs",
        ("pruning's bound removed", "power_of_two(-48)", "power_of_two(-999)"),
        ("pruning's bound cut to u", "power_of_two(-48)", "power_of_two(-53)"),
        (
            "pruning's underflow term removed",
            "power_of_two(-48), f64::MIN_POSITIVE",
            "power_of_two(-48), 0.0",
        ),
        ("pruning takes underflow for a tie", "any.simd_eq(0.0)", "(size + 0.0 * any[0]).simd_eq(0.0)"),
        (
            "pruning takes lost terms for a tie",
            "total.simd_eq(0.0) & bound.simd_eq(0.0)",
            "total.simd_eq(0.0)",
        ),
        ("pruning's precise signs ignore lost terms", "total.simd_lt(-bound)", "total.simd_lt(0.0)"),
    ),
    Fault(
        "the paper's too-steep rule on the square",
        "prune/mod.rs",
        "generators) = outline(half_planes);",
        "mut generators) = outline(half_planes); generators.retain(|[x, y, _]| x.is_zero() || y.is_zero());",
    ),
    Fault("long sums forget their low digits", "verify/long_sum.rs", "has_digits.cmp(&false)", "0.cmp(&0)"),
    Fault("verifier's bound removed", "verify/list.rs", "power_of_two(-40)", "power_of_two(-999)"),
    Fault("Horner's bound removed", "verify/horner.rs", "power_of_two(-70)", "power_of_two(-999)"),
    Fault("any support taken to span", "verify/cone.rs", "0) else { return false", "0) else { return true"),
    *in_file(
        "geometry/exact/rounding.rs",
        ("crossing's underflow guard removed", ">= -894", ">= -2000"),
        ("crossing scaled back from the least normal unit", ">= -894", ">= -1022"),
    ),
    *in_file(
        "geometry/enclosing/filter.rs",
        ("ball's filter ignores its roundings", "32.0 * UNIT_ROUNDOFF * reach", "0.0"),
        ("ball's filter ignores the rounded centre", "6.0 * UNIT_ROUNDOFF * size", "0.0 * size"),
    ),
    Fault(
        "ball's precise powers taken on trust", "geometry/enclosing/precise.rs", "error * 2.0", "error * 0.0"
    ),
    Fault("gathered parts forget underflow", "vector/gathered.rs", "error: error + underflow", "error"),
    Fault(
        "a ball's slot taken for a repeat",
        "geometry/enclosing/ties.rs",
        "cloud.compare(*tie, index).is_eq()",
        "true",
    ),
    Fault(
        "a ball taken to hold the last, wherever its centre",
        "geometry/enclosing/sphere.rs",
        ".scaled(2))",
        ".scaled(-9999))",
    ),
    Fault("radius bound rounded to nearest", "geometry/enclosing/mod.rs", "lack > 0.0", "lack > f64::MAX"),
    Fault("calipers' measures taken on trust", "geometry/plane/calipers/measured.rs", "* 2.5 +", "* 0.0 +"),
    Fault("a root's tie is not to even", "arithmetic/root.rs", " && next.to_bits().is_multiple_of(2)", ""),
    Fault(
        "a residue's sign bit forgotten",
        "arithmetic/residue.rs",
        "< Self::BITS as i64",
        "<= Self::BITS as i64",
    ),
    Fault("doubled bound removed", "arithmetic/doubled.rs", "f64::from(4 * count * count)", "0.0"),
    Fault("half-planes a bit too long for floats", "geometry/plane/half_planes.rs", "two(26)", "two(27)"),
    Fault(
        "hull discards too much",
        "geometry/plane/chain.rs",
        "[half].min(right[half])",
        "[half].max(right[half])",
    ),
]
