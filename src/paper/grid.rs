//! Points, rectangles and orientations of a grid: `x` runs across and `y` upwards.

/// The vertex `(x, y)`.
pub type Point = (usize, usize);

/// The grid `P_m x P_n`, with `m, n >= 3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub m: usize,
    pub n: usize,
}

impl Grid {
    pub fn order(self) -> usize {
        self.m * self.n
    }

    /// The number that `Product::grid` gives to this point.
    pub fn vertex(self, (x, y): Point) -> usize {
        x * self.n + y
    }

    pub fn point(self, vertex: usize) -> Point {
        (vertex / self.n, vertex % self.n)
    }

    pub fn is_corner(self, (x, y): Point) -> bool {
        (x == 0 || x == self.m - 1) && (y == 0 || y == self.n - 1)
    }

    pub fn on_opposite_sides(self, u: Point, w: Point) -> bool {
        u.0.abs_diff(w.0) == self.m - 1 || u.1.abs_diff(w.1) == self.n - 1
    }
}

/// Inclusive bounds, as in `R(left, right, bottom, top)` and `Z(left, right, bottom, top)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rectangle {
    pub left: usize,
    pub right: usize,
    pub bottom: usize,
    pub top: usize,
}

impl Rectangle {
    pub fn new(left: usize, right: usize, bottom: usize, top: usize) -> Self {
        Self {
            left,
            right,
            bottom,
            top,
        }
    }

    pub fn contains(self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.bottom..=self.top).contains(&y)
    }

    pub fn points(self) -> impl Iterator<Item = Point> {
        (self.left..=self.right).flat_map(move |x| (self.bottom..=self.top).map(move |y| (x, y)))
    }

    /// The extremal pairs `ζ^u` and `ζ^b` of these active bounds.
    pub fn extremal_pairs(self) -> [[Point; 2]; 2] {
        [
            [(self.left, self.top - 1), (self.left + 1, self.top)],
            [(self.right - 1, self.bottom), (self.right, self.bottom + 1)],
        ]
    }
}

/// One of the four ways to lay Construction 4.1 on a grid. It runs as printed on the *frame*;
/// the frame is then mirrored left to right, and after that transposed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orientation {
    pub mirrored: bool,
    pub transposed: bool,
}

impl Orientation {
    /// The printed orientation comes first.
    pub const ALL: [Self; 4] = [
        Self::new(false, false),
        Self::new(true, false),
        Self::new(false, true),
        Self::new(true, true),
    ];

    pub const fn new(mirrored: bool, transposed: bool) -> Self {
        Self {
            mirrored,
            transposed,
        }
    }

    pub fn frame(self, grid: Grid) -> Grid {
        let (m, n) = self.transpose((grid.m, grid.n));
        Grid { m, n }
    }

    /// Where a point of the frame lies on `grid`.
    pub fn onto_grid(self, grid: Grid, point: Point) -> Point {
        self.transpose(self.mirror(grid, point))
    }

    /// Where a point of `grid` lies in the frame.
    pub fn onto_frame(self, grid: Grid, point: Point) -> Point {
        self.mirror(grid, self.transpose(point))
    }

    fn mirror(self, grid: Grid, (x, y): Point) -> Point {
        let last = self.frame(grid).m - 1;
        (if self.mirrored { last - x } else { x }, y)
    }

    fn transpose(self, (x, y): Point) -> Point {
        if self.transposed { (y, x) } else { (x, y) }
    }
}
