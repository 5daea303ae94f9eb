//! NumPy's `.npy` files.

use std::io::{BufReader, Read};

use npyz::{DType, Deserialize, NpyFile, Order, TypeChar};

use super::Options;
use super::columns::Columns;
use super::matrix::{Entry, Matrix, float};
use super::numbers::Number;
use super::table::Table;

/// NumPy writes 118 bytes for a plain matrix.
const HEADER_LIMIT: usize = 4096;

pub fn read(mut source: impl Read, options: &Options<'_>, notes: &mut Vec<String>) -> Result<Table, String> {
    let header = checked_header(&mut source).ok_or(NOT_A_MATRIX)?;
    let mut source = BufReader::with_capacity(1 << 16, header.chain(source));
    let table = first_array(&mut source, options)?;
    if source.read(&mut [0]).map_err(|error| error.to_string())? > 0 {
        let warning = "warning: only the first array is read, but a second array or other data follows it; \
                       save each in a file of its own, or join them first";
        notes.push(warning.into());
    }
    Ok(table)
}

fn first_array(source: impl Read, options: &Options<'_>) -> Result<Table, String> {
    let file = NpyFile::new(source).map_err(|_| NOT_A_MATRIX)?;
    let DType::Plain(kind) = file.dtype() else { return Err(NOT_A_MATRIX.into()) };
    // A float is exact as it is.
    let is_exact = options.exact && kind.type_char() != TypeChar::Float;
    macro_rules! by_type {
        ($($letter:ident $size:literal => $type:ty, $convert:expr;)*) => {
            match (kind.type_char(), kind.size_field()) {
                $((TypeChar::$letter, $size) => {
                    matrix(file, options, is_exact, |value: $type| $convert(value.into()))
                })*
                _ => Err(format!("the type {kind} is not supported; save it with astype(float)")),
            }
        };
    }
    let integer = |value: i128| Ok(Number::from_integer(value, options.exact));
    by_type! {
        Float 8 => f64, float; Float 4 => f32, float;
        Int 8 => i64, integer; Int 4 => i32, integer; Int 2 => i16, integer; Int 1 => i8, integer;
        Uint 8 => u64, integer; Uint 4 => u32, integer; Uint 2 => u16, integer; Uint 1 => u8, integer;
    }
}

const NOT_A_MATRIX: &str =
    "this .npy file is damaged, or not a plain two-dimensional array; save one with numpy.save";

/// The bytes up to the data, if `npyz` can take them: it allocates what the header asks for, recurses
/// on brackets, and multiplies the sizes unchecked.
fn checked_header(source: &mut impl Read) -> Option<std::io::Cursor<Vec<u8>>> {
    let mut bytes = vec![0; 12];
    source.read_exact(&mut bytes).ok()?;
    let start = if bytes[6] == 1 { 10 } else { 12 };
    let len = bytes[8..start].iter().rev().fold(0, |len, &byte| len << 8 | usize::from(byte));
    bytes.resize(start + (2..=HEADER_LIMIT).contains(&len).then_some(len)?, 0);
    source.read_exact(&mut bytes[12..]).ok()?;
    let text = str::from_utf8(&bytes[start..]).ok()?;
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"{}():,'\"<>|=_ \n".contains(&byte);
    let shape = text.split_once('(')?.1.split_once(')')?.0;
    let mut sizes = shape.split(',').map(str::trim).filter(|size| !size.is_empty());
    sizes.try_fold(1_u64, |product, size| product.checked_mul(size.parse::<u64>().ok()?.max(1)))?;
    let is_flat = text.matches(['(', '{']).count() == 2 && text.bytes().all(is_plain);
    is_flat.then(|| std::io::Cursor::new(bytes.clone()))
}

fn matrix<V: Deserialize>(
    file: NpyFile<impl Read>,
    options: &Options<'_>,
    as_fractions: bool,
    convert: impl Fn(V) -> Entry,
) -> Result<Table, String> {
    let &[rows, width] = file.shape() else {
        return Err(format!(
            "the shape is {:?}; save a two-dimensional array, with a row for each point",
            file.shape()
        ));
    };
    if width > 1 << 20 {
        return Err(format!("there are {width} columns; save the transpose, with a row for each point"));
    }
    let columns = Columns { filled: vec![true; width as usize], ..Columns::default() };
    let matrix =
        Matrix { columns, rows, by_column: file.order() == Order::Fortran, unit: "row", as_fractions };
    let values = file.data::<V>().map_err(|_| NOT_A_MATRIX)?;
    matrix.table(values.map_while(Result::ok).map(convert), options)
}
