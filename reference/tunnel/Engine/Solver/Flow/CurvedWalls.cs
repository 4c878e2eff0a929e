using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>
/// Bounce-back from walls anywhere along a link, by the quadratic interpolation of Bouzidi, Firdaouss and Lallemand (2001).
/// It mends the populations between two steps, so the collision needs no flags and no branches.
/// </summary>
internal sealed class CurvedWalls
{
    private static readonly VelocitySet Set = VelocitySet.D3Q19;

    private readonly PopulationStore store;
    private readonly Rule[] rules;
    private readonly float[] reflected;

    /// <param name="store">The populations.</param>
    /// <param name="links">Every link that a wall cuts.</param>
    /// <param name="isSolid">False on both sides of a thin sheet.</param>
    /// <param name="periodic">Whether the two ends of a row are neighbours.</param>
    public CurvedWalls(PopulationStore store, IReadOnlyList<WallLink> links, Func<Int3, bool> isSolid, bool periodic = false)
    {
        this.store = store;
        var cut = links.Select(link => (link.From, link.Q)).ToHashSet();
        rules = [.. links.Select(RuleFor)];
        reflected = new float[rules.Length];

        // The order falls in a narrow gap, where the nodes to interpolate from are missing.
        Rule RuleFor(WallLink link)
        {
            var (from, q, d) = link;
            int back = Set.Opposite(q);
            Int3 second = Behind(from, q), third = Behind(second, q);
            var rule = new Rule(store.IndexOf(from), q, isSolid(from + Set.Step(q)), Part(from, q, 0), Part(from, q, 0));
            return (BeyondHalf: d >= 0.5, HasSecond: !cut.Contains((from, back)), HasThird: !cut.Contains((second, back))) switch
            {
                (true, true, _) =>
                    rule with { A = Part(from, back, (2 * d - 1) / d), B = Part(second, back, (1 - 2 * d) / (1 + 2 * d)) },
                (true, false, _) => rule with { A = Part(from, back, (2 * d - 1) / (2 * d)) },
                (false, true, true) => rule with { A = Part(second, q, 1 - 4 * d * d), B = Part(third, q, d * (2 * d - 1)) },
                (false, true, false) => rule with { A = Part(second, q, 1 - 2 * d) },
                (false, false, _) => rule,
            };
        }

        Int3 Behind(Int3 node, int q) =>
            node - Set.Step(q) is var behind && periodic ? behind with { X = (behind.X + store.Size.X) % store.Size.X } : behind;

        Term Part(Int3 node, int q, double weight) => new(store.IndexOf(node), q, (float)weight);
    }

    /// <summary>Reflects what the last step sent into the walls, and returns the momentum that they took from it.</summary>
    [MethodImpl(Kernel.Hot)]
    public Vec3 Reflect()
    {
        // All reading comes first: the two sides of a thin sheet write where the other reads.
        var force = Vec3.Zero;
        for (int n = 0; n < rules.Length; n++)
        {
            var rule = rules[n];
            float sent = store.Outgoing(rule.Node, rule.Q);
            reflected[n] = sent
                + rule.A.Weight * (store.Outgoing(rule.A.Node, rule.A.Q) - sent)
                + rule.B.Weight * (store.Outgoing(rule.B.Node, rule.B.Q) - sent);
            force += ((double)sent + reflected[n]) * Set.C(rule.Q);
        }

        for (int n = 0; n < rules.Length; n++)
        {
            var rule = rules[n];
            store.Incoming(rule.Node, Set.Opposite(rule.Q)) = reflected[n];

            // Solid nodes collide like all others. As nothing reaches them, they stay at rest.
            if (rule.EndsInSolid)
                store.Outgoing(rule.Node, rule.Q) = 0;
        }

        return force;
    }

    /// <summary>
    /// What comes back is a weighted mean of what left the node in direction Q and of two other outgoing populations.
    /// </summary>
    private readonly record struct Rule(int Node, int Q, bool EndsInSolid, Term A, Term B);

    private readonly record struct Term(int Node, int Q, float Weight);
}
