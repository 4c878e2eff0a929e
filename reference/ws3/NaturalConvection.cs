using LabCourse;

namespace Solution;

/// <summary>Worksheet 3. Gravity may point in any direction.</summary>
public sealed class NaturalConvection : INaturalConvection
{
    /// <summary>Exercise 3.1: add one step's buoyancy to F and G on the faces between two fluid cells, eq. (2).</summary>
    public void AddBuoyancy(Grid grid, CellMap<CellFlag> flags, Boussinesq fluid, double dt, Field t, Field f, Field g)
    {
        // BEGIN SOLUTION
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
            {
                if (!flags[i, j].HasFlag(CellFlag.Fluid)) continue;
                if (flags[i, j].HasFlag(CellFlag.FluidEast))
                    f[i, j] -= dt * fluid.Beta * ((t[i, j] + t[i + 1, j]) / 2 - fluid.TRef) * fluid.Gx;
                if (flags[i, j].HasFlag(CellFlag.FluidNorth))
                    g[i, j] -= dt * fluid.Beta * ((t[i, j] + t[i, j + 1]) / 2 - fluid.TRef) * fluid.Gy;
            }
        // END SOLUTION
    }

    /// <summary>Exercise 3.2: the ν and α that give these Rayleigh and Prandtl numbers, eq. (3).</summary>
    public Diffusivities FromRayleigh(double rayleigh, double prandtl, Boussinesq fluid, double deltaT, double length)
    {
        // BEGIN SOLUTION
        double gravity = Math.Sqrt(fluid.Gx * fluid.Gx + fluid.Gy * fluid.Gy);
        double nu = Math.Sqrt(gravity * fluid.Beta * deltaT * length * length * length * prandtl / rayleigh);
        return new Diffusivities(nu, nu / prandtl);
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 3.3: the mean Nusselt number over the faces between the fluid and the boundary cells where wall is true,
    /// eq. (4). tx and ty hold the ghost temperatures of exercise 2.9.
    /// </summary>
    public double Nusselt(
        Grid grid, CellMap<CellFlag> flags, CellMap<bool> wall, double deltaT, double length, Field tx, Field ty)
    {
        // BEGIN SOLUTION
        double heat = 0, area = 0;

        void AddFace(double ghost, double inner, double spacing, double width)
        {
            heat += (ghost - inner) / spacing * width;
            area += width;
        }

        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                if (!wall[i, j]) continue;
                if (flags[i, j].HasFlag(CellFlag.FluidEast)) AddFace(tx[i, j], tx[i + 1, j], grid.Dx, grid.Dy);
                if (flags[i, j].HasFlag(CellFlag.FluidWest)) AddFace(tx[i, j], tx[i - 1, j], grid.Dx, grid.Dy);
                if (flags[i, j].HasFlag(CellFlag.FluidNorth)) AddFace(ty[i, j], ty[i, j + 1], grid.Dy, grid.Dx);
                if (flags[i, j].HasFlag(CellFlag.FluidSouth)) AddFace(ty[i, j], ty[i, j - 1], grid.Dy, grid.Dx);
            }

        return heat / area * length / deltaT;
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 3.4: ψ at the north-east corner of the cells i = 0..imax, j = 0..jmax, eq. (5).
    /// Nothing flows through a face between two boundary cells, whatever ghost value it holds.
    /// </summary>
    public void StreamFunction(Grid grid, CellMap<CellFlag> flags, Field u, Field v, Field psi)
    {
        // BEGIN SOLUTION
        psi[0, 0] = 0;
        for (int i = 1; i <= grid.IMax; i++)
            psi[i, 0] = psi[i - 1, 0] - (flags[i, 1].HasFlag(CellFlag.Fluid) ? v[i, 0] * grid.Dx : 0);

        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 0; i <= grid.IMax; i++)
            {
                bool touchesFluid = flags[i, j].HasFlag(CellFlag.Fluid) || flags[i + 1, j].HasFlag(CellFlag.Fluid);
                psi[i, j] = psi[i, j - 1] + (touchesFluid ? u[i, j] * grid.Dy : 0);
            }
        // END SOLUTION
    }
}
