using LabCourse;

namespace Solution;

/// <summary>The project. Loop over f.Nodes and over the directions of f.Set, and the same code runs D2Q9 and D3Q19.</summary>
public sealed class LatticeBoltzmann : ILatticeBoltzmann
{
    /// <summary>Exercise T.1: the density and the velocity of every node, eq. (1).</summary>
    public void Moments(Populations f, NodeMap<double> rho, NodeMap<Vec3> u)
    {
        // BEGIN SOLUTION
        foreach (Int3 x in f.Nodes)
        {
            double density = 0;
            Vec3 momentum = Vec3.Zero;
            for (int q = 0; q < f.Set.Q; q++)
            {
                density += f[x, q];
                momentum += f[x, q] * f.Set.C(q);
            }

            rho[x] = density;
            u[x] = momentum / density;
        }
        // END SOLUTION
    }

    /// <summary>Exercise T.2: the equilibrium populations of every node, eq. (2).</summary>
    public void Equilibrium(NodeMap<double> rho, NodeMap<Vec3> u, Populations feq)
    {
        // BEGIN SOLUTION
        foreach (Int3 x in feq.Nodes)
        {
            double density = rho[x];
            Vec3 velocity = u[x];
            for (int q = 0; q < feq.Set.Q; q++)
            {
                double cu = feq.Set.C(q).Dot(velocity);
                feq[x, q] = feq.Set.W(q) * density * (1 + 3 * cu + 4.5 * cu * cu - 1.5 * velocity.Dot(velocity));
            }
        }
        // END SOLUTION
    }

    /// <summary>Exercise T.3: the BGK collision at every node, in place, eq. (3).</summary>
    public void Collide(double omega, Populations feq, Populations f)
    {
        // BEGIN SOLUTION
        foreach (Int3 x in f.Nodes)
            for (int q = 0; q < f.Set.Q; q++)
                f[x, q] += omega * (feq[x, q] - f[x, q]);
        // END SOLUTION
    }

    /// <summary>
    /// Exercise T.4: move each population of f to its neighbour in next, unless that is outside the lattice, eq. (4).
    /// </summary>
    public void Stream(Populations f, Populations next)
    {
        // BEGIN SOLUTION
        foreach (Int3 x in f.Nodes)
            for (int q = 0; q < f.Set.Q; q++)
            {
                Int3 neighbour = x + f.Set.Step(q);
                if (next.Contains(neighbour))
                    next[neighbour, q] = f[x, q];
            }
        // END SOLUTION
    }

    /// <summary>Exercise T.5: what the walls, which may move, send back along each link, eq. (5).</summary>
    public void BounceBack(BoundaryLink[] walls, Populations f, Populations next)
    {
        // BEGIN SOLUTION
        VelocitySet set = f.Set;
        foreach (var (x, q, wall) in walls)
            next[x, set.Opposite(q)] = f[x, q] - 6 * set.W(q) * set.C(q).Dot(wall);
        // END SOLUTION
    }

    /// <summary>Exercise T.6: what enters along each link of the inlet, eq. (6), and of the outlet, eq. (7).</summary>
    public void InletAndOutlet(
        BoundaryLink[] inlet, BoundaryLink[] outlet, NodeMap<double> rho, NodeMap<Vec3> u, Populations f, Populations next)
    {
        // BEGIN SOLUTION
        VelocitySet set = f.Set;
        foreach (var (x, q, inflow) in inlet)
            next[x, set.Opposite(q)] = f[x, q] - 6 * set.W(q) * rho[x] * set.C(q).Dot(inflow);
        foreach (var (x, q, _) in outlet)
        {
            double cu = set.C(q).Dot(u[x]);
            next[x, set.Opposite(q)] = -f[x, q] + 2 * set.W(q) * (1 + 4.5 * cu * cu - 1.5 * u[x].Dot(u[x]));
        }
        // END SOLUTION
    }

    /// <summary>Exercise T.7: the force on the walls behind these links, by momentum exchange, eq. (8).</summary>
    public Vec3 Force(BoundaryLink[] walls, Populations f, Populations next)
    {
        // BEGIN SOLUTION
        Vec3 force = Vec3.Zero;
        foreach (var (x, q, _) in walls)
            force += (f[x, q] + next[x, f.Set.Opposite(q)]) * f.Set.C(q);
        return force;
        // END SOLUTION
    }

    /// <summary>Exercise T.8: the time step, the lattice's viscosity and the relaxation rate, eq. (9) and (10).</summary>
    public LatticeUnits Units(double reynolds, double speed, double length, double dx, double latticeSpeed)
    {
        // BEGIN SOLUTION
        double dt = dx * latticeSpeed / speed;
        double nu = latticeSpeed * (length / dx) / reynolds;
        return new LatticeUnits(dt, nu, 1 / (3 * nu + 0.5));
        // END SOLUTION
    }

    /// <summary>Exercise T.9: whether a ray from each node crosses the mesh an odd number of times, eq. (11) and (12).</summary>
    public void MarkInside(Triangle[] mesh, Vec3 ray, NodeMap<bool> inside)
    {
        // BEGIN SOLUTION
        foreach (Int3 x in inside.Nodes)
        {
            int crossings = 0;
            foreach (Triangle triangle in mesh)
            {
                Vec3 e1 = triangle.B - triangle.A, e2 = triangle.C - triangle.A, s = x - triangle.A;
                double det = ray.Cross(e2).Dot(e1);
                if (det == 0) continue;
                double a = ray.Cross(e2).Dot(s) / det;
                double b = s.Cross(e1).Dot(ray) / det;
                double t = s.Cross(e1).Dot(e2) / det;
                if (a >= 0 && b >= 0 && a + b <= 1 && t > 0)
                    crossings++;
            }

            inside[x] = crossings % 2 == 1;
        }
        // END SOLUTION
    }
}
