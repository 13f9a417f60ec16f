//! The grammar of random claims. A `;` separates the forms of one list.
//!
//! | In a form | Stands for |
//! |---|---|
//! | `<I>`, `<B>` and so on | A term of the type with that letter |
//! | `<i>`, `<v>` and so on | The name of a new variable, in scope from `<.>` to the form's end |
//! | `<i=>` | The name of the last such variable |
//! | `<D>` | A binder |
//! | `<?>`, `<!>` | A short binder that is chosen at the first place and written at the second |

pub struct Forms {
    pub leaves: &'static str,
    /// Linear, free of quantifiers, and never without a value.
    pub linear: &'static str,
    pub others: &'static str,
}

pub const PRELUDE: &str = "def triangle(k: Int): Int = if k <= 0 then 0 else k + triangle(k - 1)
    def short(r: Run, k: Int) = k <= 1 and r[2*k-1].y == k and r[2*k].x >= r[-1].x";

pub const BINDERS: &str = "<v> in <S><.>; <v> in <S><.>; <v> in <S><.>; <i> in <I> % 3..<I> % 4<.>;
    <i> in <L><.>; <e> in <P><.>; <l> in lists(<I> % 4 - 1, 0, <I> % 2)<.>;
    <l> in chains([<I> % 3 - 1], 0, <I> % 3)<.>";

/// Binders that cost more, or that the SAT engine treats apart in a `for`.
pub const RARE_BINDERS: &str = "<s> subset <S> & R(0, 1, 0, 1)<.>;
    run <r> to <i> in <S> & R(0, 1, 0, 1)<.> by short(<r=>, <i=>) and <B>";

/// A list over a set takes the SAT engine an alternative for each subset.
pub const SHORT_BINDERS: &str = "<v> in <S> & R(0, 1, 0, 1)<.>; <i> in <I> % 3..<I> % 4<.>";

pub const LINEAR_BINDERS: &str = "<v> in V<.>; <i> in 0..m-1<.>; <i> in -1..n<.>; <i> in <I>..n<.>";

/// What a `for` asks of its set `S`. Fixing it tests the circuits away from the empty set.
pub const SET_GUARDS: &str = "true; <B>; <B>; minimal(S); resolving(S); size(S) >= 3 and <B>;
    S == {<v> in V<.> where <B>}; S == Res(<E>); S == R(0, 1, 1, 2) + {(m-1, 0)}";

pub fn of(letter: char) -> Forms {
    let (leaves, linear, others) = match letter {
        'I' => (
            "0; 1; 2; 3; -1; m; n",
            "<I> + <I>; <I> - <I>; 2 * <I>; -<I>; abs(<I>); min(<I>, <I>); max(<I>, <I>); <V>.x;
             <V>.y; div(<I>, 2); <I> % 3; if <B> then <I> else <I>; transposed <I>; mirrored <I>",
            "size(<S>); size(<S>); size(<S>); size(<P>); size(<L>); d(<V>, <V>); <I> * <I>;
             <I> / <I>; div(<I>, <I>); <I> % <I>; binom(<I>, <I> % 5 - 1); pow(<I>, <I> % 4 - 1);
             <L>[<I>]; side(<I>); coordinate(<V>, <I> % 3); count <D>: <B>;
             count <D> where <B>: <B>; sum <D>: <I>; min <D>: <I>; max <D>: <I>;
             distinct <D>: <I>; distinct <D>: <S>; distinct <D>: <B>; distinct <D>: <V>;
             let <s> = <S><.>: <I>; triangle(<I> % 4)",
        ),
        'B' => (
            "true; false",
            "<I> < <I>; <I> <= <I>; <I> == <I>; <I> != <I>; <I> > <I>; <I> >= <I>; not <B>;
             <B> and <B>; <B> or <B>; <B> -> <B>; <B> <-> <B>; <V> == <V>; <V> in V;
             boundary(<V>); opposite(<V>, <V>); slope_one(<E>); transposed <B>; mirrored <B>;
             <V> in R(<I>, <I>, <I>, <I>); let <i> = <I><.>: <B>",
            "<V> in <S>; <V> in <S>; <S> subset <S>; <S> == <S>; <S> != <S>; <E> in <P>;
             <P> subset <P>; <P> == <P>; <I> in <L>; <L> == <L>; <E> == <E>; resolving(<S>);
             minimal(<S>); plain resolving(<S>); plain minimal(<S> & R(0, 1, 0, 1));
             separates(<S>, <E>); forall <D>: <B>; exists <D>: <B>; forall <D> where <B>: <B>;
             exists <D>, <D> where <B>: <B>; if <B> then <B> else <B>; size(<S>) >= <I>;
             size(<S>) > <I>; <I> >= size(<S>); <I> > size(<S>)",
        ),
        'V' => (
            "(0, 0); (1, 1); (m-1, 0); (0, n-1); (1, n-1)",
            "(<I> % 2, <I> % 2); (<I>, <I>); <E>.u; <E>.w; if <B> then <V> else <V>;
             transposed <V>; mirrored <V>",
            "<R>[<I> % 3 - 1]; <R>[0]; <R>[-1]",
        ),
        'E' => ("((0, 0), (1, 1))", "(<V>, <V>)", "if <B> then <E> else <E>"),
        'S' => (
            "V; {}; {(0, 0), (1, 1)}",
            "R(<I>, <I>, <I>, <I>)",
            "<S> + <S>; <S> - <S>; <S> & <S>; {<V>}; {<V>, <V>}; Res(<E>);
             {<v> in <S><.> where <B>}; {<v> in <S><.> where <B>}; <?>{<V> for <!>};
             union <D>: <S>; if <B> then <S> else <S>; transposed <S>; mirrored <S>; Q_hat(<R>, 0)",
        ),
        'P' => (
            "Z(0, 1, 0, 1); pairs({(0, 1), (1, 0)})",
            "pairs(<S>)",
            "pairs(<S>); <P> + <P>; <P> - <P>; <P> & <P>; {<E>}; {<e> in <P><.> where <B>};
             <?>{<E> for <!>}",
        ),
        'L' => ("[]; [1, 0, 1]", "[<I>, <I>]", "<L> + <L>; <?>[<I> for <!>]"),
        'R' => (
            "run <i> to 0: (1, 0)",
            "run <i> to <I> % 2<.>: <V>",
            "if <B> then <R> else <R>",
        ),
        _ => panic!("no type has the letter {letter}"),
    };
    Forms {
        leaves,
        linear,
        others,
    }
}
