//! What people call the columns of a table.

use crate::runtime::Array;

/// A longer heading says nothing more about its column.
const LONGEST: usize = 64;

/// Pairs of headings that can only be an edge's ends, and pairs that may be something else.
const ENDS: [&[&str]; 2] = [
    &["source", "src", "from", "tail", "origin", "orig", "sender", "citing", "1"],
    &[
        "target",
        "dst",
        "dest",
        "destination",
        "to",
        "head",
        "tgt",
        "trg",
        "sink",
        "receiver",
        "recipient",
        "cited",
        "2",
    ],
];
const LIKELY_ENDS: [[&str; 2]; 13] = [
    ["u", "v"],
    ["i", "j"],
    ["row", "col"],
    ["row", "column"],
    ["start", "end"],
    ["init", "term"],
    ["fbus", "tbus"],
    ["n1", "n2"],
    ["parent", "child"],
    ["follower", "followee"],
    ["", "neighbor"],
    ["", "neighbour"],
    ["", "parent"],
];
/// Words that make two ends of one noun, as in `from_bus,to_bus`.
const DIRECTIONS: [[&str; 2]; 7] = [
    ["from", "to"],
    ["source", "target"],
    ["source", "destination"],
    ["src", "dst"],
    ["origin", "dest"],
    ["origin", "destination"],
    ["start", "end"],
];
/// What such a noun ends in when it tells when or where an end is, and not which.
const CIRCUMSTANCES: &[&str] = &["time", "timestamp", "date", "year", "month", "day", "pos", "position", "type"];
/// Words that may go with an end's heading, as in `FromNodeId` and `target_name`.
const END_WORDS: &[&str] = &["node", "vertex", "index", "idx", "id", "name", "label", "number", "numeric", "key"];
/// Headings of ends that are different kinds of thing, and so are numbered apart.
const SIDES: [&[&str]; 2] = [&["user", "customer"], &["item", "movie", "product", "book", "song", "artist"]];

const AXES: [&[&str]; 3] = [&["x", "lon", "lng", "long", "longitude"], &["y", "lat", "latitude"], &["z"]];
/// A surveyor's axes. Only beside these is a height the third: it is not in degrees, and `x,y` go with `z`.
const MAP_AXES: [&[&str]; 3] = [
    &["easting", "eastings", "east"],
    &["northing", "northings", "north"],
    &["z", "elevation", "elev", "height", "altitude", "alt", "depth"],
];
/// Words that may go with an axis's heading, as in `x_coord` and `decimalLatitude`.
const AXIS_WORDS: &[&str] =
    &["coordinate", "coord", "position", "pos", "point", "node", "centroid", "center", "centre", "decimal", "utm"];
const UNITS: &[&str] = &["mm", "cm", "km", "um", "ft", "deg", "m"];

const WEIGHTS: &[&str] = &["weight", "weights", "edgeweight", "edgeweights", "weightvalue", "wgt", "wt", "w"];
/// What may serve as an edge's weight when weights are asked for.
const VALUES: &[&str] =
    &["value", "val", "cost", "count", "length", "distance", "dist", "capacity", "score", "strength", "rating"];

/// Headings of a column that numbers the rows, and of one that does so unless the rows are edges.
const ROW_NUMBERS: &[&str] = &["", "id", "index", "idx", "no", "unnamed0"];
const VERTEX_NUMBERS: &[&str] = &["node", "nodeid", "vertex", "point"];
const OTHER_IDENTIFIERS: &[&str] =
    &["fid", "gid", "objectid", "pointid", "vertexid", "edgeid", "rowid", "edge", "name", "identifier"];

/// A column's name.
#[derive(Clone, Default)]
struct Heading {
    /// In lower case, without a unit in brackets or punctuation.
    plain: String,
    /// Whether its last word is "id", as in `edge_id` and `PointID`, but not `centroid`.
    ends_in_id: bool,
}

impl Heading {
    fn of(cell: &[u8]) -> Self {
        let length = cell.iter().take(LONGEST).take_while(|byte| !b"([".contains(byte)).count();
        let name = cell[..length].trim_ascii();
        let kept = name.iter().filter(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
        let ends_in_id = match *name {
            [.., before, b'i', b'd'] => !before.is_ascii_alphabetic(),
            [.., before, b'I', b'd' | b'D'] => !before.is_ascii_uppercase(),
            _ => false,
        };
        Self { plain: kept.map(|byte| byte.to_ascii_lowercase() as char).collect(), ends_in_id }
    }

    fn is(&self, names: &[&str]) -> bool {
        names.contains(&self.plain.as_str())
    }

    /// The rest, if it starts or ends with `word`.
    fn beside(&self, word: &str) -> Option<&str> {
        self.plain.strip_prefix(word).or(self.plain.strip_suffix(word))
    }

    /// What is left without any of `words` at its start and end.
    fn without(&self, words: &[&str]) -> &str {
        let mut core = self.plain.as_str();
        while let Some(rest) = words.iter().find_map(|word| core.strip_prefix(word).or(core.strip_suffix(word))) {
            core = rest;
        }
        core
    }
}

/// The names of a table's columns; none without a header.
#[derive(Default)]
pub(super) struct Headings(Array<Heading>);

impl Headings {
    pub fn of<'a>(cells: impl IntoIterator<Item = &'a [u8]>) -> Self {
        Self(cells.into_iter().map(Heading::of).collect())
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether they name an axis or an end, and so are no title or row of units.
    pub fn are_known(&self) -> bool {
        self.find(|heading| heading.is(AXES[0])).is_some() || self.axes().is_some() || self.sure_ends().is_some()
    }

    /// `columns` for a message: each one's number, with its name if it has one.
    pub fn describe(&self, columns: &[usize]) -> String {
        const MOST: usize = 8;
        let describe = |&column: &usize| match self.0.get(column).filter(|heading| heading.plain.is_ascii()) {
            Some(Heading { plain, .. }) if !plain.is_empty() => format!("{} ({plain})", column + 1),
            _ => (column + 1).to_string(),
        };
        let listed: Vec<_> = columns.iter().take(MOST).map(describe).collect();
        listed.join(", ") + if columns.len() > MOST { "..." } else { "" }
    }

    fn find(&self, test: impl Fn(&Heading) -> bool) -> Option<usize> {
        self.0.iter().position(test)
    }

    fn has(&self, column: usize, test: impl Fn(&Heading) -> bool) -> bool {
        self.0.get(column).is_some_and(test)
    }

    /// The columns with `names`, where each may have any of [`END_WORDS`] beside it.
    fn find_ends(&self, names: [&[&str]; 2]) -> Option<[usize; 2]> {
        let [first, second] = names.map(|names| {
            // A bare digit is a column's number, a bare "id" the row's, and a vertex's number is surer than its name.
            let fits = |heading: &Heading| {
                names.contains(&heading.without(END_WORDS)) && !heading.is(&["1", "2"]) && !heading.is(ROW_NUMBERS)
            };
            let is_name = |heading: &Heading| ["name", "label"].iter().any(|word| heading.plain.contains(word));
            self.find(|heading| fits(heading) && !is_name(heading)).or_else(|| self.find(fits))
        });
        Some([first?, second?])
    }

    /// The columns whose names say that they are an edge's ends.
    pub fn sure_ends(&self) -> Option<[usize; 2]> {
        self.find_ends(ENDS)
    }

    /// The columns that are the ends if the rows are edges: also `u,v`, `user,item`, `gene_a,gene_b` and the like.
    pub fn ends(&self) -> Option<[usize; 2]> {
        let likely = || LIKELY_ENDS.iter().find_map(|&[first, second]| self.find_ends([&[first], &[second]]));
        self.sure_ends()
            .or_else(likely)
            .or_else(|| self.directed_pair())
            .or_else(|| self.two_sides())
            .or_else(|| self.twins())
    }

    /// Columns whose names are one noun with opposite [`DIRECTIONS`], such as `from_station_id,to_station_id`.
    fn directed_pair(&self) -> Option<[usize; 2]> {
        const MOST_COLUMNS: usize = 64;
        let is_thing = |noun: &&str| {
            !CIRCUMSTANCES.iter().any(|word| noun.ends_with(word)) && !AXES.iter().any(|names| names.contains(noun))
        };
        let pairs = self.0.iter().take(MOST_COLUMNS).enumerate().flat_map(|(first, heading)| {
            DIRECTIONS.iter().filter_map(move |&[from, to]| {
                let noun = heading.beside(from).filter(is_thing)?;
                Some([first, self.find(|other| other.beside(to) == Some(noun))?])
            })
        });
        pairs.min_by_key(|&[first, _]| !self.0[first].ends_in_id)
    }

    /// The columns of ends that belong to two sets of vertices.
    pub fn two_sides(&self) -> Option<[usize; 2]> {
        self.find_ends(SIDES)
    }

    /// Neighbouring columns whose names differ only by 1 and 2, or by a and b.
    fn twins(&self) -> Option<[usize; 2]> {
        // These stems number any columns, and come with a third twin or none.
        let is_telling = |stem: &str| stem.len() > 2 && !["col", "column", "var", "dim", "unnamed"].contains(&stem);
        let are_twins = |pair: &[Heading]| {
            [['1', '2'], ['a', 'b']].iter().any(|&[first, second]| {
                let stem = pair[0].plain.strip_suffix(first);
                stem.is_some_and(is_telling) && stem == pair[1].plain.strip_suffix(second)
            })
        };
        self.0.windows(2).position(are_twins).map(|at| [at, at + 1])
    }

    /// The two or three columns whose names say that they are axes.
    pub fn axes(&self) -> Option<Array<usize>> {
        let named = |axes: [&[&str]; 3], fits: &dyn Fn(&Heading, &[&str]) -> bool| {
            let columns: Array<usize> = axes.iter().map_while(|names| self.find(|own| fits(own, names))).collect();
            (columns.len() >= 2).then_some(columns)
        };
        let loosely = |heading: &Heading, names: &[&str]| {
            let core = heading.without(AXIS_WORDS);
            names.contains(&core)
                || UNITS.iter().any(|unit| core.strip_suffix(unit).is_some_and(|rest| names.contains(&rest)))
        };
        const PARAVIEW: [&[&str]; 3] = [&["points0"], &["points1"], &["points2"]];
        (named(AXES, &Heading::is).or_else(|| named(AXES, &loosely)))
            .or_else(|| named(MAP_AXES, &loosely))
            .or_else(|| named(PARAVIEW, &Heading::is))
    }

    /// The column of an edge's weight.
    pub fn weight(&self) -> Option<usize> {
        self.find(|heading| heading.is(&WEIGHTS[..2])).or_else(|| self.find(|heading| heading.is(WEIGHTS)))
    }

    pub fn is_value(&self, column: usize) -> bool {
        self.has(column, |heading| heading.is(VALUES))
    }

    pub fn is_blank(&self, column: usize) -> bool {
        self.has(column, |heading| heading.plain.is_empty())
    }

    /// Whether `column` identifies the rows of an edge list.
    pub fn numbers_edges(&self, column: usize) -> bool {
        self.has(column, |heading| {
            let is_edges = |kind| heading.plain.strip_prefix(kind).is_some_and(|rest| ROW_NUMBERS.contains(&rest));
            heading.is(ROW_NUMBERS) || ["edge", "link", "arc", "row", "e", "f", "object"].into_iter().any(is_edges)
        })
    }

    /// Whether `column` surely identifies the rows of a table of vertices.
    pub fn numbers_vertices(&self, column: usize) -> bool {
        self.has(column, |heading| heading.is(ROW_NUMBERS) || heading.is(VERTEX_NUMBERS))
    }

    /// Whether `column` identifies something, though perhaps not the row: `part_id` does not.
    pub fn is_identifier(&self, column: usize) -> bool {
        self.numbers_vertices(column) || self.has(column, |heading| heading.ends_in_id || heading.is(OTHER_IDENTIFIERS))
    }
}
