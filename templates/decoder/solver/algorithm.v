{#- The comment above solver.v and pipelined.v. It has no signals. -#}
// Key-equation solver: the Berlekamp-Massey algorithm as Sarwate and Shanbhag reformulated it.
// With up(delta) for delta moved down one entry, each step, of {{ cx.plan.steps }} in all, computes
{%- if cx.plan.solver.divides %}
//   delta = up(delta) + (delta[0] / gamma) * theta
{%- else %}
//   delta = gamma * up(delta) + delta[0] * theta
{%- endif %}
// and, if the locator must grow, a swap: theta = up(delta), gamma = delta[0].
// delta starts as the syndromes, {{ text::counted(*cx.plan.shape.capacity, "zero") }} and a 1. theta counts as zero until the first swap.
{%- if cx.takes_erasures() %}
// Erasures take the first steps, one each: delta = up(delta) + X * delta, where X is the erased position's locator.
{%- endif %}
