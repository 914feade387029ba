//! The names of the congruence subgroups: `Gamma0(11)`, `Γ₀(11)`, `\Gamma_{0}(11)`, `SL2Z`.

use super::json::{expected, unquoted};
use super::token::is_blank;
use crate::{Budget, Family, Result, Subgroup};

/// No name is longer, in bytes.
const LONGEST: usize = 200;

/// The subgroup with this name.
pub(crate) fn name(text: &str, budget: &Budget) -> Result<Subgroup> {
    let text = unquoted(text);
    let Some((family, level)) = after_gamma(&text).as_deref().and_then(family_and_level) else {
        let names = "Gamma(N), Gamma0(N), Gamma1(N), Gamma^0(N) or Gamma^1(N), with a level N in \
                     digits";
        return Err(expected(names, &text));
    };
    Subgroup::named(family, level, budget)
}

/// Whether `text` is meant as a name, even if it is not a valid one.
pub(super) fn is_name(text: &str) -> bool {
    after_gamma(text).is_some() && !text.trim().contains(['\n', '\r'])
}

/// What follows the letter gamma, without blanks and typesetting. The whole group is Γ(1).
fn after_gamma(text: &str) -> Option<String> {
    let text = Some(text.trim_matches(is_blank)).filter(|text| text.len() <= LONGEST)?;
    let text = text.to_lowercase().replace(['$', '\\', '{', '}', '_'], "");
    let text = text.strip_prefix("name=").unwrap_or(&text).trim_start();
    // Sage prints these words before a name.
    let described = text.strip_prefix("congruence subgroup").or(text.strip_prefix("modular group"));
    let text = described.unwrap_or(text).trim_start().trim_end_matches(';');
    let rest = text.strip_prefix("gamma").or(text.strip_prefix('γ'));
    rest.or(is_whole_group(text).then_some("(1)")).map(str::to_owned)
}

fn is_whole_group(text: &str) -> bool {
    let text = ["mathbb", "mathrm", "operatorname", "(", ")", ",", " "]
        .iter()
        .fold(text.replace('₂', "2").replace('ℤ', "z"), |text, mark| text.replace(mark, ""));
    matches!(text.strip_prefix('p').unwrap_or(&text), "sl2z" | "sl2zz" | "sl2integers")
}

fn family_and_level(text: &str) -> Option<(Family, u64)> {
    let (mark, level) = text.trim_end().strip_suffix(')')?.split_once('(')?;
    let family = match mark.trim() {
        "" => Family::Gamma,
        "0" | "₀" => Family::Gamma0,
        "1" | "₁" => Family::Gamma1,
        "^0" | "⁰" => Family::GammaUpper0,
        "^1" | "¹" => Family::GammaUpper1,
        _ => return None,
    };
    let level = level.trim();
    let is_number = !level.is_empty() && level.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| (family, level.parse().unwrap_or(u64::MAX)))
}
