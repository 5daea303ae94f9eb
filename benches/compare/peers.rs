//! Running the peers that are not Rust: CGAL, Sollya, and HiGHS through SciPy.

use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::Mutex;

use exact_minmax::{BigInt, BigRational};

use crate::report::{ROOT, Result};

pub const CGAL_NEEDS: &str = "a C++ compiler and CGAL (on Debian: apt-get install g++ libcgal-dev)";
const SOLLYA_NEEDS: &str = "Sollya (on Debian: apt-get install sollya)";
const PYTHON_NEEDS: &str = "Python 3 and: pip install numpy scipy matplotlib";

/// What a command prints for this input.
pub fn output(command: &mut Command, input: &[u8], needs: &str) -> Result<String> {
    let missing = |why: String| format!("{why}; this needs {needs}");
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = spawned.map_err(|error| missing(format!("{command:?}: {error}")))?;
    // A peer that ends early is reported by its status, below.
    let _ = child.stdin.take().ok_or("no pipe")?.write_all(input);
    let done = child.wait_with_output()?;
    if !done.status.success() {
        return Err(missing(format!("{command:?}: {}", done.status)).into());
    }
    Ok(String::from_utf8(done.stdout)?)
}

pub fn python(script: &str, arguments: &[&str], input: &[u8]) -> Result<String> {
    output(
        Command::new("python3").arg(format!("{ROOT}/benches/peers/{script}")).args(arguments),
        input,
        PYTHON_NEEDS,
    )
}

/// One of the programs in `benches/peers`, which is built the first time.
pub fn cgal_program(name: &'static str) -> Result<Command> {
    static BUILT: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let binary = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    let mut built = BUILT.lock().map_err(|_| "an earlier build failed")?;
    if !built.contains(&name) {
        let source = format!("{ROOT}/benches/peers/{name}.cpp");
        let arguments = ["-O3", "-DNDEBUG", "-std=c++17", &source, "-o", &binary, "-lmpfr", "-lgmp"];
        output(Command::new("c++").args(arguments), &[], CGAL_NEEDS)?;
        built.push(name);
    }
    Ok(Command::new(binary))
}

/// Seconds a case, and the answers, from a program that uses `harness.h`. The cases are equally long.
pub fn cgal_task<const D: usize>(
    program: &'static str,
    task: &str,
    cases: &[impl AsRef<[[f64; D]]>],
) -> Result<(f64, Vec<usize>)> {
    let numbers = cases.iter().flat_map(|case| case.as_ref().as_flattened());
    let bytes: Vec<u8> = numbers.flat_map(|value| value.to_ne_bytes()).collect();
    let length = cases[0].as_ref().len().to_string();
    let text = output(cgal_program(program)?.args([task, &length]), &bytes, CGAL_NEEDS)?;
    let (seconds, answers) = text.split_once('\n').ok_or("CGAL printed nothing")?;
    Ok((seconds.parse()?, answers.lines().map(str::parse).collect::<std::result::Result<_, _>>()?))
}

fn bytes<const K: usize>(problems: &[Vec<[f64; K]>]) -> Vec<u8> {
    problems.iter().flatten().flatten().flat_map(|value| value.to_ne_bytes()).collect()
}

/// Seconds a problem, and the lines that follow them.
fn timed(text: &str) -> Result<(f64, Vec<&str>)> {
    let lines: Vec<&str> = text.lines().collect();
    let (seconds, answers) = lines.split_first().ok_or("the peer printed nothing")?;
    Ok((seconds.parse::<f64>()? / answers.len() as f64, answers.to_vec()))
}

/// Rows as CGAL takes them: each is followed by a weight, which is zero for a half-space.
pub enum Weighted {
    Floats(Vec<f64>),
    Integers(Vec<i64>),
    /// The points of a polynomial fit, as `cgal.cpp` describes them, and half-spaces.
    Powers(Vec<f64>),
}

/// Seconds a problem, and each exact value.
pub fn cgal<const K: usize>(problems: &[Vec<[f64; K]>]) -> Result<(f64, Vec<Option<BigRational>>)> {
    let weighted = |rows: &Vec<[f64; K]>| {
        Weighted::Floats(rows.iter().flat_map(|row| row.iter().copied().chain([1.0])).collect())
    };
    cgal_weighted(K, &problems.iter().map(weighted).collect::<Vec<_>>(), true)
}

/// The same for problems of one size and type, whose rows have `width` numbers before the weight. Without
/// its float filter, CGAL is slower.
pub fn cgal_weighted(
    width: usize,
    problems: &[Weighted],
    filtered: bool,
) -> Result<(f64, Vec<Option<BigRational>>)> {
    let mut input = Vec::new();
    let mut kind = if filtered { "f64" } else { "f64-unfiltered" };
    for problem in problems {
        match problem {
            Weighted::Floats(floats) => input.extend(floats.iter().flat_map(|float| float.to_ne_bytes())),
            Weighted::Powers(floats) => {
                input.extend(floats.iter().flat_map(|float| float.to_ne_bytes()));
                kind = "powers";
            }
            Weighted::Integers(integers) => {
                input.extend(integers.iter().flat_map(|integer| integer.to_ne_bytes()));
                kind = "i64";
            }
        }
    }
    let sizes = [width, input.len() / 8 / (width + 1) / problems.len()].map(|size| size.to_string());
    let text = output(cgal_program("cgal")?.arg(kind).args(sizes), &input, CGAL_NEEDS)?;
    let (seconds, answers) = timed(&text)?;
    let value = |line: &str| {
        let [above, raised, below, lowered] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            return None;
        };
        let exponent = raised.parse::<i64>().ok()? - lowered.parse::<i64>().ok()?;
        let (above, below): (BigInt, BigInt) = (above.parse().ok()?, below.parse().ok()?);
        Some(BigRational::new(above << exponent.max(0), below << (-exponent).max(0)))
    };
    Ok((seconds, answers.into_iter().map(value).collect()))
}

/// Seconds for the smallest ball of each set of points, and each squared radius. Only circles can be exact.
pub fn cgal_balls<const D: usize>(sets: &[Vec<[f64; D]>], is_exact: bool) -> Result<(f64, Vec<String>)> {
    let method = if is_exact { "exact".into() } else { format!("floats{D}") };
    let mut command = cgal_program("cgal_balls")?;
    let text = output(command.args([method, sets[0].len().to_string()]), &bytes(sets), CGAL_NEEDS)?;
    let (seconds, answers) = timed(&text)?;
    Ok((seconds, answers.into_iter().map(String::from).collect()))
}

/// Seconds a problem, and each value: NaN where HiGHS gave up.
pub fn highs<const K: usize>(problems: &[Vec<[f64; K]>]) -> Result<(f64, Vec<Option<f64>>)> {
    let text = python("highs.py", &[&K.to_string(), &problems[0].len().to_string()], &bytes(problems))?;
    let (seconds, answers) = timed(&text)?;
    Ok((seconds, answers.into_iter().map(|line| line.parse().ok()).collect()))
}

/// What Sollya prints for a script.
pub fn sollya(script: &str) -> Result<String> {
    output(Command::new("sollya").arg("--warnonstderr"), script.as_bytes(), SOLLYA_NEEDS)
}
