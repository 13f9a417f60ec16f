//! A mutant is one change to the text of a claim or of a definition.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::changes::{Change, Role, Sort, Wording, changes, role};
use super::polarity::{Polarity, Site, Ways};
use crate::spec::{ClaimId, DefId, Domain, Expr, Kind, Span, Specs};

/// About how many characters of a line stand on each side of a change.
const CONTEXT: usize = 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Claim(ClaimId),
    Definition(DefId),
}

pub struct Mutant {
    pub owner: Owner,
    pub sort: Sort,
    /// The claims that it might make false.
    pub endangers: Vec<ClaimId>,
    /// The ways in which the owner's value can do that.
    pub harmful: Ways,
    /// The parser repeats the middle of `a < b < c`, and the domain of `p, q in D`. All copies
    /// change together, as they would in the text.
    copies: Vec<(Vec<usize>, Role)>,
    /// Which of the changes at that place.
    number: usize,
    wording: Wording,
}

/// The mutants of `claims`, and then those of the definitions that they use. A change that can
/// only weaken a claim is no test of it, and is left out.
pub fn mutants(specs: &Specs, claims: &[ClaimId]) -> Vec<Mutant> {
    let polarity = Polarity::new(specs);
    let formula = |claim: ClaimId| &specs.claims[claim].formula;
    let mut all = Vec::new();
    for &claim in claims {
        all.extend(Owner::Claim(claim).mutants(specs, &polarity, &[(claim, Ways::DOWN)]));
    }
    let uses = claims
        .iter()
        .map(|&claim| polarity.of_definitions(formula(claim)));
    let uses: Vec<Vec<Ways>> = uses.collect();
    for def in 0..specs.defs.len() {
        let users = claims
            .iter()
            .zip(&uses)
            .map(|(&claim, uses)| (claim, uses[def]));
        let users: Vec<_> = users.filter(|(_, ways)| *ways != Ways::NONE).collect();
        all.extend(Owner::Definition(def).mutants(specs, &polarity, &users));
    }
    all
}

impl Owner {
    pub fn name(self, specs: &Specs) -> &str {
        match self {
            Self::Claim(id) => &specs.claims[id].id,
            Self::Definition(id) => &specs.defs[id].name,
        }
    }

    pub fn body(self, specs: &Specs) -> &Expr {
        match self {
            Self::Claim(id) => &specs.claims[id].formula,
            Self::Definition(id) => &specs.defs[id].body,
        }
    }

    /// `users` are the claims at stake, each with the ways in which the body can make it false.
    pub fn mutants<'a>(
        self,
        specs: &'a Specs,
        polarity: &Polarity<'a>,
        users: &[(ClaimId, Ways)],
    ) -> Vec<Mutant> {
        let body = self.body(specs);
        let mut places: BTreeMap<_, Vec<(Site, Role)>> = BTreeMap::new();
        for site in polarity.sites(body, Ways::UP) {
            let (Span { start, end, .. }, role) = (site.expr.span, role(body, &site.path));
            if role != Role::Exempt {
                places.entry((start, end)).or_default().push((site, role));
            }
        }
        let mut mutants = Vec::new();
        for copies in places.values() {
            let raises = (copies.iter()).fold(Ways::NONE, |ways, (site, _)| ways | site.harmful);
            let (first, role) = &copies[0];
            for (number, change) in changes(specs, first.expr, *role).into_iter().enumerate() {
                let Change {
                    sort,
                    moves,
                    wording,
                    ..
                } = change;
                let at_risk = users
                    .iter()
                    .filter(|(_, harmful)| harmful.through(raises).meets(moves));
                mutants.push(Mutant {
                    owner: self,
                    sort,
                    endangers: at_risk.clone().map(|(claim, _)| *claim).collect(),
                    harmful: at_risk.fold(Ways::NONE, |all, (_, ways)| all | *ways),
                    copies: copies
                        .iter()
                        .map(|(site, role)| (site.path.clone(), *role))
                        .collect(),
                    number,
                    wording,
                });
            }
        }
        mutants.retain(|mutant| !mutant.endangers.is_empty());
        mutants.sort_by_key(|mutant| mutant.span().start);
        mutants
    }
}

impl Mutant {
    pub fn changed_body(&self, specs: &Specs) -> Expr {
        let mut body = self.owner.body(specs).clone();
        for (path, role) in &self.copies {
            let part = path
                .iter()
                .fold(&mut body, |part, &position| child(part, position));
            part.kind = changes(specs, part, *role).swap_remove(self.number).to;
        }
        body
    }

    /// The way to the smallest part that holds all copies.
    pub fn path(&self) -> &[usize] {
        let first = &self.copies[0].0;
        let is_shared = |depth: &usize| {
            self.copies
                .iter()
                .all(|(path, _)| path.get(*depth) == first.get(*depth))
        };
        &first[..(0..first.len()).take_while(is_shared).count()]
    }

    pub fn applied_to(&self, specs: &Specs) -> Specs {
        let body = self.changed_body(specs);
        match self.owner {
            Owner::Definition(id) => specs.with_definition(id, body),
            Owner::Claim(id) => {
                let mut specs = specs.clone();
                Arc::make_mut(&mut specs.claims[id]).formula = body;
                specs
            }
        }
    }

    /// File, line and column.
    pub fn place(&self, specs: &Specs) -> String {
        let column = self.line_before(specs).chars().count() + 1;
        format!("{}:{column}", specs.place(self.span()))
    }

    pub fn description(&self, specs: &Specs) -> String {
        let span = self.span();
        let old = specs.text(span);
        let Wording::Replace(_, new) = &self.wording else {
            return format!("without `{}`", on_one_line(old));
        };
        let end = self.owner.body(specs).span.end;
        let after = specs.text(Span {
            start: span.end,
            end,
            ..span
        });
        let after = after.split(['\n', '#']).next().unwrap_or_default();
        let before: String = self.line_before(specs).chars().rev().collect();
        let before: String = nearest_words(&before).chars().rev().collect();
        let [old, new] =
            [old, new].map(|text| on_one_line(&format!("{before}{text}{}", nearest_words(after))));
        format!("`{old}` becomes `{new}`")
    }

    pub fn span(&self) -> Span {
        match self.wording {
            Wording::Replace(span, _) | Wording::Drop(span) => span,
        }
    }

    fn line_before<'a>(&self, specs: &'a Specs) -> &'a str {
        let span = self.span();
        let before = specs.text(Span {
            start: 0,
            end: span.start,
            ..span
        });
        before.rsplit('\n').next().unwrap_or_default()
    }
}

/// The start of `text`, up to the last space in reach.
fn nearest_words(text: &str) -> &str {
    match text.char_indices().nth(CONTEXT) {
        Some((end, _)) => &text[..text[..end].rfind(' ').unwrap_or(end)],
        None => text,
    }
}

fn on_one_line(text: &str) -> String {
    let code = text.lines().filter_map(|line| line.split('#').next());
    code.flat_map(str::split_whitespace)
        .collect::<Vec<_>>()
        .join(" ")
}

/// The counterpart of [`Expr::children`].
fn child(expr: &mut Expr, position: usize) -> &mut Expr {
    let mut children: Vec<&mut Expr> = match &mut expr.kind {
        Kind::Int(_) | Kind::Bool(_) | Kind::Var(_) => Vec::new(),
        Kind::Op(_, args) | Kind::Call(_, args) => args.iter_mut().collect(),
        Kind::Let(_, value, body) => vec![value, body],
        Kind::Case(_, body) | Kind::Show(_, body) => vec![body],
        Kind::Bind(binding) => {
            let domains = binding.binders.iter_mut().map(|binder| &mut binder.domain);
            let parts = domains.flat_map(|domain| match domain {
                Domain::Members(set) | Domain::Subsets(set) => vec![set],
                Domain::Range(a, b)
                | Domain::Runs {
                    within: a, rule: b, ..
                } => vec![a, b],
                Domain::Lists(a, b, c) | Domain::Chains(a, b, c) => vec![a, b, c],
                Domain::Any(_) => Vec::new(),
            });
            parts
                .chain(&mut binding.guard)
                .chain([&mut binding.body])
                .collect()
        }
    };
    children.swap_remove(position)
}
