//! `--origin`: fitting in x − X, without rounding the differences.

use crate::arguments::Source;
use crate::flag_numbers::{FlagNumbers, checked};
use crate::read::{Budget, Number, Numbers, Quantity, Table, civil_time, counted, parse_date, quoted};
use crate::saved::Exact;

/// Where an origin comes from.
#[derive(Clone, Copy)]
pub enum Given<'a> {
    Flag(&'a [String]),
    Saved(&'a [Exact]),
}

/// Takes the origin from each x of the table, and gives it back. It is empty if there is none.
pub fn shift(table: &mut Table, given: Given<'_>, source: &Source) -> Result<Vec<Number>, String> {
    let variables = table.width() - 1;
    let flags = FlagNumbers::new(source, table);
    let texts: Vec<&str> = match given {
        Given::Flag(lists) => lists.iter().flat_map(|list| flags.items(list, variables == 1)).collect(),
        Given::Saved(_) => Vec::new(),
    };
    let count = if let Given::Saved(numbers) = given { numbers.len() } else { texts.len() };
    if count == 0 {
        return Ok(Vec::new());
    } else if count != variables {
        let values = counted(count, "value");
        let columns = counted(variables, "column");
        return Err(format!(
            "the origin has {values}, but the fit has {columns} of x; give --origin one for each, \
             and for a decimal comma give --decimal comma"
        ));
    }
    let origin: Vec<Number> = match given {
        Given::Saved(numbers) => numbers.iter().map(|exact| Number::from_exact(exact.0.clone())).collect(),
        Given::Flag(_) => {
            let numbers = texts
                .iter()
                .zip(&table.quantities)
                .map(|(text, &quantity)| read(text, quantity, source, flags));
            numbers.collect::<Result<_, _>>().map_err(|fault| format!("--origin: {fault}"))?
        }
    };
    if !shift_floats(&mut table.numbers, &origin) {
        table.numbers =
            shifted_exactly(&table.numbers, &origin).map_err(|fault| format!("--origin {fault}"))?;
    }
    Ok(origin)
}

fn shifted_exactly(numbers: &Numbers, origin: &[Number]) -> Result<Numbers, String> {
    let offsets: Vec<_> = origin.iter().map(Number::rational).collect();
    let mut shifted = Numbers::new(true);
    let mut budget = Budget::default();
    for (index, number) in numbers.iter().enumerate() {
        let value = number.rational();
        let number = match offsets.get(index % (offsets.len() + 1)) {
            Some(offset) => Number::from(value - offset),
            None => Number::from(value),
        };
        budget.spend(&number)?;
        shifted.push(number);
    }
    Ok(shifted)
}

fn read(text: &str, quantity: Quantity, source: &Source, flags: FlagNumbers) -> Result<Number, String> {
    if quantity != Quantity::Number
        && let Some(date) = parse_date(text, source.dates, source.exact_input)
    {
        return checked(text, date);
    }
    let number = flags.read(text)?;
    // A year, or a date in eight digits, would be taken as a moment early in Unix time.
    if quantity == Quantity::Date && (1.0..1e8).contains(&number.approximate()) {
        return Err(format!(
            "{} is a number, but its column holds dates; write it like 2024-12-31",
            quoted(text)
        ));
    }
    Ok(number)
}

/// Subtracts in place, if every difference is a float.
fn shift_floats(numbers: &mut Numbers, origin: &[Number]) -> bool {
    let float = |number: &Number| if let Number::Float(float) = number { Some(*float) } else { None };
    let (Numbers::Floats(list), Some(offsets)) =
        (numbers, origin.iter().map(float).collect::<Option<Vec<_>>>())
    else {
        return false;
    };
    // As in Dekker's sum, the step back from the larger operand is exact, so it shows any rounding.
    let is_exact = |(&x, &offset): (&f64, &f64)| (x - offset) + offset == x && x - (x - offset) == offset;
    let width = offsets.len() + 1;
    let fits = list.chunks(width).all(|row| row.iter().zip(&offsets).all(is_exact));
    if fits {
        list.chunks_mut(width)
            .for_each(|row| row.iter_mut().zip(&offsets).for_each(|(x, offset)| *x -= offset));
    }
    fits
}

/// A value for `--origin` near the middle of each x, unless all are around zero already.
pub fn suggestion(table: &Table) -> Option<String> {
    let middle = |column: usize| {
        let [low, high] = table.extent(column);
        let middle = low / 2.0 + high / 2.0;
        let span = high - low;
        if let Some(time) = civil_time(middle.round()).filter(|_| table.quantities[column] == Quantity::Date)
        {
            return if span > 200_000.0 { time.date().to_string() } else { time.to_string() };
        }
        // The digits down to a tenth of the span.
        match (middle.abs().log10().floor() - span.log10().floor() + 1.0).min(16.0) {
            digits @ 0.0.. if middle.is_finite() => format!("{middle:.*e}", digits as usize)
                .parse::<f64>()
                .map_or("0".into(), |round| Number::Float(round).to_string()),
            _ => "0".into(),
        }
    };
    let values: Vec<String> = (0..table.width() - 1).map(middle).collect();
    values.iter().any(|value| value != "0").then(|| values.join(","))
}
