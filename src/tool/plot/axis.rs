//! An axis, and where its ticks go.

use jiff::civil::Date;

use crate::read::{Quantity, civil_time, unix_seconds};

const DAY: f64 = 86_400.0;
/// Dates are wide, so their axis has at most this many steps.
const TIME_STEPS: f64 = 5.0;

/// Keeps sums and differences of drawn numbers finite.
pub fn drawable(value: f64) -> f64 {
    if value.is_nan() { 0.0 } else { value.clamp(-1e300, 1e300) }
}

/// The least and the greatest.
pub fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let values = values.into_iter().map(drawable);
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| [low.min(value), high.max(value)])
}

/// Six significant digits at most.
pub fn short(value: f64) -> String {
    let value = format!("{value:.5e}").parse().unwrap_or(value) + 0.0;
    if value == 0.0 || (1e-4..1e6).contains(&f64::abs(value)) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

type Ticks = Vec<(f64, String)>;

#[derive(Clone)]
pub struct Axis {
    /// An axis with no label has no ticks either.
    label: String,
    pub range: [f64; 2],
    quantity: Quantity,
    least_step: f64,
}

impl Axis {
    /// The range is widened a little, and made proper if it is not.
    pub fn new(label: &str, range: [f64; 2]) -> Self {
        let [low, high] = if range[0] <= range[1] { range.map(drawable) } else { [-1.0, 1.0] };
        let least = if low == high { low.abs().max(1.0) / 2.0 } else { (low.abs() * 1e-14).max(1e-300) };
        let margin = ((high - low) * 0.04).max(least);
        let label = label.chars().take(40).collect();
        Self { label, range: [low - margin, high + margin], quantity: Quantity::Number, least_step: 0.0 }
    }

    pub fn of(self, quantity: Quantity) -> Self {
        Self { quantity, ..self }
    }

    /// With ticks at whole numbers only.
    pub fn whole(self) -> Self {
        Self { least_step: 1.0, ..self }
    }

    pub fn span(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    /// The label, with what it takes to read the ticks, and the ticks.
    pub fn ticks(&self) -> (String, Ticks) {
        if self.label.is_empty() {
            return Default::default();
        }
        let (remark, mut ticks) = self.time_ticks().unwrap_or_else(|| self.number_ticks());
        ticks.retain(|(place, _)| (self.range[0]..=self.range[1]).contains(place));
        (format!("{}{remark}", self.label), ticks)
    }

    fn number_ticks(&self) -> (String, Ticks) {
        let power = 10.0_f64.powf((self.span() / 7.0).log10().floor());
        let step =
            [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|step| 7.0 * step >= self.span());
        let step = step.unwrap_or(10.0 * power).max(self.least_step);
        let first = (self.range[0] / step).ceil();
        // Ticks that would need too many digits count from the first, which goes into the label.
        let skipped = if first.abs() > 1e4 { first } else { 0.0 };
        let ticks = (0..8)
            .map(|index| first + f64::from(index))
            .map(|index| (index * step, short((index - skipped) * step)));
        let origin = format!("{:.*e}", first.abs().log10() as usize + 1, first.abs() * step);
        let remark = if skipped == 0.0 {
            String::new()
        } else {
            format!(" {} {origin}", if first < 0.0 { "+" } else { "−" })
        };
        (remark, ticks.collect())
    }

    /// None for plain numbers, and for times outside the calendar.
    fn time_ticks(&self) -> Option<(String, Ticks)> {
        let start = civil_time(self.range[0]).filter(|_| self.quantity != Quantity::Number)?;
        let least = self.span() / TIME_STEPS;
        let is_dated = self.quantity == Quantity::Date;
        let steps = [1e-6, 1e-5, 1e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5].into_iter();
        let steps = steps.chain(
            [1.0, 60.0]
                .into_iter()
                .flat_map(|unit| [1.0, 2.0, 5.0, 10.0, 15.0, 30.0].map(|count| count * unit)),
        );
        let mut steps = steps
            .chain([1.0, 2.0, 3.0, 6.0, 12.0, 24.0, 48.0, 96.0, 168.0, 336.0].map(|hours| hours * 3600.0));
        if let Some(step) = steps.find(|&step| step >= least) {
            let format = match step {
                DAY.. if !is_dated => return None,
                DAY.. => "%Y-%m-%d",
                60.0.. => "%H:%M",
                1.0.. => "%H:%M:%S",
                1e-3.. => "%M:%S%.3f",
                _ => "%S%.6f",
            };
            let places = (0..7).map(|index| ((self.range[0] / step).ceil() + f64::from(index)) * step);
            let name = |place: f64| {
                // The nudge keeps a float just under a tick from being cut to the digit before.
                let time = civil_time(place + step.min(1e-3) / 2.0)?;
                let is_new_day = is_dated && (60.0..DAY).contains(&step) && place % DAY == 0.0;
                Some((place, time.strftime(if is_new_day { "%b %-d" } else { format }).to_string()))
            };
            let since = start.strftime(if step < 1.0 { "%Y-%m-%d %H:%M" } else { "%Y-%m-%d" });
            let remark = if is_dated && step < DAY { format!(" (UTC, from {since})") } else { String::new() };
            return Some((remark, places.filter_map(name).collect()));
        }
        let years = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000].map(|years| 12 * years);
        let months =
            [1, 2, 3, 6].into_iter().chain(years).find(|&months| f64::from(months) * 30.4 * DAY >= least)?;
        let first = (12 * i32::from(start.year()) + i32::from(start.month()) - 1).div_euclid(months);
        let tick = |month: i32| {
            let date =
                Date::new(month.div_euclid(12).try_into().ok()?, month.rem_euclid(12) as i8 + 1, 1).ok()?;
            Some((
                unix_seconds(date.into()) as f64,
                date.strftime(if months < 12 { "%Y-%m" } else { "%Y" }).to_string(),
            ))
        };
        is_dated
            .then(|| (String::new(), (first..first + 8).filter_map(|index| tick(index * months)).collect()))
    }
}
