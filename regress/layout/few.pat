% A made-up language that divides after every o.
\patterns{
o1k o1t
}
\hyphenation{tok-otokoto}
