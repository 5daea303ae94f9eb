//! The sweep itself.
//!
//! At each vertex the strands that hold it are neighbours in the status. Their pieces end there, and the strands
//! that go on join those that start, in a *fan* that is sorted by slope. Only the two ends of the fan have new
//! neighbours, which they may cross further on.

use alloc::boxed::Box;
use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::status::{ABOVE, BELOW, Status};
use super::{Arrangement, Event, Piece, Segment};
use crate::error::Error;
use crate::geometry::exact::{Constructed, Construction, Operand, Position, common_line};
use crate::geometry::plane::vertices::{NONE, Vertices, turn};
use crate::kernel::formula::Orient2d;
use crate::kernel::ladder::Ladder;

/// Room for so many strands spares a small sweep the growing of its lists.
const FIRST_CAPACITY: usize = 16;

/// Past this, the pieces of one more vertex might not have numbers.
const MOST_PIECES: usize = 1 << 31;

/// The segments of one line that the sweep line crosses.
#[derive(Clone, Copy)]
struct Strand {
    /// Two floats on the line, in order, if any are known. They keep its signs cheap and its crossings shallow.
    line: Option<[[f64; 2]; 2]>,
    /// The number of its first segment, where that starts, and the last of all their ends.
    name: u32,
    start: u32,
    end: u32,
    /// How many of its segments have not ended, and the sum of their weights.
    members: u32,
    weight: i32,
    slot: u32,
    /// The piece that has started and not ended. A strand that is new has none.
    piece: u32,
    /// The last vertex that it is known to hold.
    holds: u32,
    /// The name of the last strand above it whose crossing with it was queued.
    crossed: u32,
}

/// Where two strands will cross. The least point is the greatest of these, for the heap.
struct Crossing {
    x: f64,
    point: Box<Constructed<2>>,
    strands: [u32; 2],
}

impl Ord for Crossing {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (other.x > self.x).cmp(&(other.x < self.x)).then_with(|| other.point.cmp(&self.point))
    }
}

impl PartialOrd for Crossing {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Crossing {
    fn eq(&self, other: &Self) -> bool {
        self.point == other.point
    }
}

impl Eq for Crossing {}

/// A segment waits in a list at its start, and then, with its strand, in one at its end.
#[derive(Clone, Copy)]
struct Link {
    next: u32,
    strand: u32,
}

/// The first segments of a vertex's lists.
#[derive(Clone, Copy)]
struct Heads {
    starting: u32,
    ending: u32,
}

struct Sweep<'a> {
    found: Arrangement,
    segments: &'a [Segment],
    links: Vec<Link>,
    heads: Vec<Heads>,
    strands: Vec<Strand>,
    unused_strands: Vec<u32>,
    status: Status,
    queue: BinaryHeap<Crossing>,
    /// The slots of the strands that hold the vertex, and the strands that leave it, both from the bottom up.
    run: Vec<u32>,
    fan: Vec<u32>,
}

pub(super) fn run(
    vertices: Vertices,
    segments: &[Segment],
    most_crossings: usize,
) -> Result<Arrangement, Error> {
    let given = vertices.len();
    let mut sweep = Sweep::new(vertices, segments);
    let mut next = 0;
    loop {
        let vertices = &mut sweep.found.vertices;
        let vertex = match sweep.queue.peek() {
            Some(crossing) if next == given || is_before(crossing, vertices, next) => {
                if (vertices.len() - given) as usize >= most_crossings
                    || sweep.found.pieces.len() > MOST_PIECES
                {
                    return Err(Error::TooManyCrossings);
                }
                vertices.push(Operand::Exact(&crossing.point))
            }
            _ if next == given => return Ok(sweep.found),
            _ => {
                next += 1;
                next - 1
            }
        };
        sweep.visit(vertex)?;
    }
}

#[inline]
fn is_before(crossing: &Crossing, vertices: &Vertices, vertex: u32) -> bool {
    let [x, _] = vertices.rounded(vertex);
    crossing.x < x
        || (crossing.x == x && vertices.compare_with(vertex, Operand::Exact(&crossing.point)).is_gt())
}

impl Strand {
    #[inline]
    fn ends<'a>(&self, vertices: &'a Vertices) -> [Operand<'a, 2>; 2] {
        match self.line {
            Some([start, end]) => [Operand::Floats(start), Operand::Floats(end)],
            None => [vertices.operand(self.start), vertices.operand(self.end)],
        }
    }

    /// `Greater` if a vertex is above the line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn side(&self, vertices: &Vertices, vertex: u32) -> Ordering {
        if let Some([start, end]) = self.line
            && vertices.is_float(vertex)
            && let Some(side) = Orient2d::filter(&[start, end, vertices.rounded(vertex)])
        {
            return side;
        }
        self.open_side(vertices, vertex)
    }

    #[inline(never)]
    fn open_side(&self, vertices: &Vertices, vertex: u32) -> Ordering {
        if vertex == self.end {
            return Ordering::Equal;
        }
        let [start, end] = self.ends(vertices);
        turn([start, end, vertices.operand(vertex)])
    }
}

impl<'a> Sweep<'a> {
    fn new(vertices: Vertices, segments: &'a [Segment]) -> Self {
        let given = vertices.len();
        let mut heads = vec![Heads { starting: NONE, ending: NONE }; given as usize];
        let link = |(number, segment): (u32, &Segment)| Link {
            next: core::mem::replace(&mut heads[segment.start as usize].starting, number),
            strand: NONE,
        };
        let links = (0..).zip(segments).map(link).collect();
        // Most input has few crossings.
        let room = segments.len() + segments.len() / 8 + 2 * FIRST_CAPACITY;
        let found = Arrangement {
            vertices,
            given,
            events: Vec::with_capacity(heads.len() + (room - segments.len()) / 2),
            pieces: Vec::with_capacity(room),
            arrivals: Vec::with_capacity(room),
            spans: vec![[NONE; 2]; segments.len()],
        };
        Self {
            found,
            segments,
            links,
            heads,
            strands: Vec::with_capacity(FIRST_CAPACITY),
            unused_strands: Vec::with_capacity(FIRST_CAPACITY),
            status: Status::with_capacity(FIRST_CAPACITY),
            queue: BinaryHeap::new(),
            run: Vec::with_capacity(FIRST_CAPACITY),
            fan: Vec::with_capacity(FIRST_CAPACITY),
        }
    }

    #[inline]
    fn in_slot(&self, slot: u32) -> &Strand {
        &self.strands[self.status.strand(slot) as usize]
    }

    fn visit(&mut self, vertex: u32) -> Result<(), Error> {
        let heads =
            self.heads.get(vertex as usize).copied().unwrap_or(Heads { starting: NONE, ending: NONE });
        let crossed = self.take_crossings(vertex);
        let ended = self.end_segments(vertex, heads.ending);
        let gap = self.find_run(vertex, crossed.min(ended));
        self.end_pieces(vertex);
        if heads.starting != NONE {
            self.start_segments(heads.starting);
        }
        self.place_fan(gap);
        self.start_pieces(vertex, gap[BELOW]);
        self.await_ends(heads.starting);
        let (arrivals_end, departures_end) =
            (self.found.arrivals.len() as u32, self.found.pieces.len() as u32);
        self.found.events.push(Event { vertex, arrivals_end, departures_end });

        let (Some(&lowest), Some(&highest)) = (self.fan.first(), self.fan.last()) else {
            return self.look_ahead(gap);
        };
        self.look_ahead([gap[BELOW], self.strands[lowest as usize].slot])?;
        self.look_ahead([self.strands[highest as usize].slot, gap[ABOVE]])
    }

    /// Marks the strands whose crossings are at this vertex, and returns the slot of one, or none.
    #[inline]
    fn take_crossings(&mut self, vertex: u32) -> u32 {
        let vertices = &self.found.vertices;
        let is_here = |crossing: &Crossing| {
            crossing.point.rounded() == vertices.rounded(vertex)
                && vertices.compare_with(vertex, Operand::Exact(&crossing.point)).is_eq()
        };
        let mut slot = NONE;
        while let Some(crossing) = self.queue.peek().filter(|crossing| is_here(crossing)) {
            for strand in crossing.strands {
                self.strands[strand as usize].holds = vertex;
                slot = self.strands[strand as usize].slot;
            }
            self.queue.pop();
        }
        slot
    }

    /// The same for the strands of the segments that end here, which lose them.
    #[inline]
    fn end_segments(&mut self, vertex: u32, mut segment: u32) -> u32 {
        let mut slot = NONE;
        while let Some(link) = self.links.get(segment as usize) {
            let strand = &mut self.strands[link.strand as usize];
            strand.holds = vertex;
            strand.members -= 1;
            strand.weight -= self.segments[segment as usize].weight;
            self.found.spans[segment as usize][1] = strand.piece;
            slot = strand.slot;
            segment = link.next;
        }
        slot
    }

    /// Finds the slots of all strands that hold the vertex, of which one may be known. Returns those below and above
    /// them.
    #[inline]
    fn find_run(&mut self, vertex: u32, known: u32) -> [u32; 2] {
        self.run.clear();
        let vertices = &self.found.vertices;
        let search = || self.status.search(|strand| self.strands[strand as usize].side(vertices, vertex));
        let anchor = match if known == NONE { search() } else { Ok(known) } {
            Ok(slot) => slot,
            Err(gap) => return gap,
        };
        // Neighbours that meet at a new crossing have queued it, so there all are marked.
        let is_given = vertex < self.found.given;
        let mut gap = [NONE; 2];
        for side in [BELOW, ABOVE] {
            let mut slot = self.status.neighbour(anchor, side);
            while slot != NONE {
                let strand = self.in_slot(slot);
                if strand.holds != vertex && (!is_given || strand.side(vertices, vertex).is_ne()) {
                    break;
                }
                self.run.push(slot);
                slot = self.status.neighbour(slot, side);
            }
            gap[side] = slot;
            if side == BELOW {
                self.run.reverse();
                self.run.push(anchor);
            }
        }
        gap
    }

    /// Ends the pieces of the run, and starts the fan with the strands that go on. They cross, so their order turns
    /// round.
    #[inline]
    fn end_pieces(&mut self, vertex: u32) {
        self.fan.clear();
        for &slot in &self.run {
            let number = self.status.strand(slot);
            let strand = &self.strands[number as usize];
            self.found.pieces[strand.piece as usize].end = vertex;
            self.found.arrivals.push(strand.piece);
            if strand.members > 0 { self.fan.push(number) } else { self.unused_strands.push(number) }
        }
        self.fan.reverse();
    }

    /// Gives each segment of a list a strand in the fan.
    #[inline]
    fn start_segments(&mut self, mut name: u32) {
        let vertices = &self.found.vertices;
        while let Some(&Segment { start, end, weight }) = self.segments.get(name as usize) {
            let line = if vertices.is_float(start) && vertices.is_float(end) {
                Some([vertices.rounded(start), vertices.rounded(end)])
            } else {
                line_through(vertices, start, end)
            };
            let strand = Strand {
                line,
                name,
                start,
                end,
                members: 1,
                weight,
                slot: NONE,
                piece: NONE,
                holds: start,
                crossed: NONE,
            };
            let number = self.unused_strands.pop().unwrap_or(self.strands.len() as u32);
            match self.strands.get_mut(number as usize) {
                Some(unused) => *unused = strand,
                None => self.strands.push(strand),
            }
            self.fan.push(number);
            self.links[name as usize].strand = number;
            name = self.links[name as usize].next;
        }
        if self.fan.len() > 1 {
            self.sort_fan();
        }
    }

    /// Sorts by slope, and merges strands that overlap into the oldest.
    #[inline(never)]
    fn sort_fan(&mut self) {
        let Self { fan, strands, found: Arrangement { vertices, .. }, .. } = self;
        let slopes = |left: &Strand, right: &Strand| right.side(vertices, left.end);
        fan.sort_unstable_by(|&left, &right| {
            let [left, right] = [&strands[left as usize], &strands[right as usize]];
            slopes(left, right).then(left.piece.cmp(&right.piece))
        });
        fan.dedup_by(|&mut later, &mut earlier| {
            let merged = strands[later as usize];
            let strand = &mut strands[earlier as usize];
            if slopes(&merged, strand).is_ne() {
                return false;
            }
            strand.line = strand.line.or(merged.line);
            strand.end = strand.end.max(merged.end);
            strand.members += 1;
            strand.weight += merged.weight;
            self.links[merged.name as usize].strand = earlier;
            self.unused_strands.push(later);
            true
        });
    }

    /// Gives the fan the slots of the run, with more or fewer.
    #[inline]
    fn place_fan(&mut self, [mut below, above]: [u32; 2]) {
        for (place, &strand) in self.fan.iter().enumerate() {
            below = match self.run.get(place) {
                Some(&slot) => slot,
                None => self.status.insert([below, above], strand),
            };
            self.status.set_strand(below, strand);
            self.strands[strand as usize].slot = below;
        }
        for &slot in self.run.iter().skip(self.fan.len()) {
            self.status.remove(slot);
        }
    }

    #[inline]
    fn start_pieces(&mut self, vertex: u32, slot_below: u32) {
        let mut below = if slot_below == NONE { NONE } else { self.in_slot(slot_below).piece };
        let pieces = &mut self.found.pieces;
        let mut winding_below = pieces.get(below as usize).map_or(0, |piece| piece.winding_above);
        for &strand in &self.fan {
            let strand = &mut self.strands[strand as usize];
            let winding_above = winding_below + strand.weight;
            strand.piece = pieces.len() as u32;
            pieces.push(Piece {
                start: vertex,
                end: NONE,
                strand: strand.name,
                below,
                winding_below,
                winding_above,
            });
            below = strand.piece;
            winding_below = winding_above;
        }
    }

    /// Moves the segments of a list, which have started, to the lists at their ends.
    #[inline]
    fn await_ends(&mut self, mut segment: u32) {
        while let Some(link) = self.links.get_mut(segment as usize) {
            self.found.spans[segment as usize][0] = self.strands[link.strand as usize].piece;
            let head = &mut self.heads[self.segments[segment as usize].end as usize].ending;
            let next_ending = core::mem::replace(head, segment);
            segment = core::mem::replace(&mut link.next, next_ending);
        }
    }

    /// Queues the crossing of two neighbours, if they have one ahead. They have if the first to end does so beyond
    /// the other. Where one only touches the other there is a vertex already.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_ahead(&mut self, [below, above]: [u32; 2]) -> Result<(), Error> {
        if below == NONE || above == NONE {
            return Ok(());
        }
        let (lower, upper) = (self.in_slot(below), self.in_slot(above));
        let (line, end, beyond) = if lower.end < upper.end {
            (upper, lower.end, Ordering::Greater)
        } else {
            (lower, upper.end, Ordering::Less)
        };
        if line.side(&self.found.vertices, end) != beyond || lower.crossed == upper.name {
            return Ok(());
        }
        self.queue_crossing([self.status.strand(below), self.status.strand(above)])
    }

    #[inline(never)]
    fn queue_crossing(&mut self, strands @ [lower, upper]: [u32; 2]) -> Result<(), Error> {
        let [a, b] = self.strands[lower as usize].ends(&self.found.vertices);
        let [c, d] = self.strands[upper as usize].ends(&self.found.vertices);
        let point = Box::new(Position::construct(Construction::Crossing, &[a, b, c, d])?);
        self.strands[lower as usize].crossed = self.strands[upper as usize].name;
        self.queue.push(Crossing { x: point.rounded()[0], point, strands });
        Ok(())
    }
}

/// Two floats, in order, on the line of two vertices, if the way that those were made shows any.
#[inline(never)]
fn line_through(vertices: &Vertices, start: u32, end: u32) -> Option<[[f64; 2]; 2]> {
    let [first, second] = common_line(&[vertices.operand(start), vertices.operand(end)])?;
    Some(if first < second { [first, second] } else { [second, first] })
}
