//! A robot picks, in each cycle, the velocity nearest to the one that it wants among those that keep it off some pillars.

use exact_minmax::{Domain, Error, closest_points};

const CYCLE: f64 = 0.1;
const CLEARANCE: f64 = 0.3;

fn main() -> Result<(), Error> {
    let pillars = [[[2.0, -0.6], [3.0, -1.5], [3.0, 0.4]], [[5.0, 0.7], [6.0, -0.2], [6.0, 2.0]]];
    let goal = [8.0, 0.0];
    let mut place = [0.0, 0.0];
    let mut domain = Domain::<2>::everywhere();
    let mut rows = Vec::new();
    for cycle in 0..200 {
        // Neither coordinate of the velocity may exceed 1.
        rows.clear();
        rows.extend([[1.0, 0.0, -1.0], [-1.0, 0.0, -1.0], [0.0, 1.0, -1.0], [0.0, -1.0, -1.0]]);
        for pillar in &pillars {
            let gap = closest_points(&[place], pillar)?.expect("there are points");
            assert!(!gap.hulls_meet());
            // In a second, the robot may use up at most the room that it has towards the pillar.
            let [_, [x, y]] = gap.points();
            let towards = [x - place[0], y - place[1]].map(|offset| offset / gap.distance());
            rows.push([towards[0], towards[1], CLEARANCE - gap.distance_bound()]);
        }
        domain.set_half_spaces(&rows);
        let wanted = [goal[0] - place[0], goal[1] - place[1]];
        let velocity = match domain.nearest_to(wanted)? {
            Ok(safe) => safe.point(),
            Err(conflict) => {
                println!("stopped: {} limits conflict", conflict.half_planes().len());
                break;
            }
        };
        if cycle % 25 == 0 {
            println!("at {place:.2?}, moving by {velocity:.2?}");
        }
        place = [0, 1].map(|axis| place[axis] + CYCLE * velocity[axis]);
    }
    assert!((place[0] - goal[0]).hypot(place[1] - goal[1]) < 0.01, "the robot is stuck at {place:?}");
    Ok(())
}
