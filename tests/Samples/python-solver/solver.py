"""A lid-driven cavity solver for any scenario of worksheet 1: solver.py CASE.dat OUT_FOLDER.

Arrays are indexed [i, j] and include the ring of boundary cells. The pressure equation is solved directly:
cosines are the eigenvectors of the Laplacian between walls.
"""
import sys
from pathlib import Path

import numpy as np


def read_dat(path):
    lines = (line.split("#")[0].split() for line in Path(path).read_text(encoding="utf-8").splitlines())
    return {words[0]: words[1] for words in lines if len(words) >= 2}


def cosine_modes(cells, spacing):
    """The orthonormal eigenvectors, as columns, and the eigenvalues of the second difference with no flux at its ends."""
    angles = np.pi * np.arange(cells) / cells
    modes = np.cos(np.outer(np.arange(cells) + 0.5, angles))
    return modes / np.linalg.norm(modes, axis=0), (2 * np.cos(angles) - 2) / spacing**2


class Cavity:
    def __init__(self, dat):
        def number(key, default=None):
            return float(dat.get(key, default))

        self.imax, self.jmax = int(dat["imax"]), int(dat["jmax"])
        self.dx, self.dy = number("xlength") / self.imax, number("ylength") / self.jmax
        self.nu, self.gamma, self.gx, self.gy = number("nu"), number("gamma"), number("GX"), number("GY")
        self.tau, self.fixed_dt, self.t_end = number("tau"), number("dt"), number("t_end")
        self.lid = number("wall_vel_8", 1)
        shape = (self.imax + 2, self.jmax + 2)
        self.u, self.v = np.full(shape, number("UI")), np.full(shape, number("VI"))
        self.p = np.zeros((self.imax, self.jmax))
        self.modes_x, values_x = cosine_modes(self.imax, self.dx)
        self.modes_y, values_y = cosine_modes(self.jmax, self.dy)
        self.eigenvalues = values_x[:, None] + values_y[None, :]
        self.eigenvalues[0, 0] = np.inf  # The pressure's constant is free.

    def run(self):
        time = 0.0
        self.set_walls()
        while self.t_end - time > 1e-9 * self.t_end:
            dt = min(self.time_step(), self.t_end - time)
            self.step(dt)
            self.set_walls()
            time += dt

    def time_step(self):
        if self.tau <= 0:
            return self.fixed_dt
        u_max = max(abs(self.u[:-1, 1:-1]).max(), abs(self.lid))
        v_max = abs(self.v[1:-1, :-1]).max()
        return self.tau / max(2 * self.nu * (self.dx**-2 + self.dy**-2), u_max / self.dx, v_max / self.dy)

    def set_walls(self):
        u, v = self.u, self.v
        u[0, :] = u[-2, :] = v[:, 0] = v[:, -2] = 0
        u[:, 0], u[:, -1] = -u[:, 1], 2 * self.lid - u[:, -2]
        v[0, :], v[-1, :] = -v[1, :], -v[-2, :]

    def acceleration(self, along, across, h_along, h_across):
        """Diffusion less convection of the velocity along the first axis, on its inner faces."""
        def flux(speed, low, high, spacing):
            return (speed * (low + high) + self.gamma * abs(speed) * (low - high)) / 2 - self.nu * (high - low) / spacing

        low, high = along[:-2, 1:-1], along[1:-1, 1:-1]
        at_centres = flux((low + high) / 2, low, high, h_along)
        at_corners = flux((across[1:-2, :-1] + across[2:-1, :-1]) / 2, along[1:-2, :-1], along[1:-2, 1:], h_across)
        return -np.diff(at_centres, axis=0) / h_along - np.diff(at_corners, axis=1) / h_across

    def step(self, dt):
        u, v, dx, dy = self.u, self.v, self.dx, self.dy
        du, dv = self.acceleration(u, v, dx, dy), self.acceleration(v.T, u.T, dy, dx).T
        u[1:-2, 1:-1] += dt * (du + self.gx)
        v[1:-1, 1:-2] += dt * (dv + self.gy)
        rhs = (np.diff(u[:-1, 1:-1], axis=0) / dx + np.diff(v[1:-1, :-1], axis=1) / dy) / dt
        self.p = self.modes_x @ (self.modes_x.T @ rhs @ self.modes_y / self.eigenvalues) @ self.modes_y.T
        u[1:-2, 1:-1] -= dt * np.diff(self.p, axis=0) / dx
        v[1:-1, 1:-2] -= dt * np.diff(self.p, axis=1) / dy

    def write_vtk(self, path):
        """Legacy VTK, with the velocity at the cells' corners and the pressure at their centres."""
        u = (self.u[:-1, :-1] + self.u[:-1, 1:]) / 2
        v = (self.v[:-1, :-1] + self.v[1:, :-1]) / 2
        with open(path, "w", encoding="ascii") as file:
            file.write("# vtk DataFile Version 2.0\ncavity\nASCII\nDATASET STRUCTURED_POINTS\n")
            file.write(f"DIMENSIONS {self.imax + 1} {self.jmax + 1} 1\nORIGIN 0 0 0\nSPACING {self.dx} {self.dy} 1\n")
            file.write(f"POINT_DATA {u.size}\nVECTORS velocity double\n")
            np.savetxt(file, np.column_stack([u.T.ravel(), v.T.ravel(), np.zeros(u.size)]))
            file.write(f"CELL_DATA {self.p.size}\nSCALARS pressure double 1\nLOOKUP_TABLE default\n")
            np.savetxt(file, self.p.T.ravel())


if __name__ == "__main__":
    cavity = Cavity(read_dat(sys.argv[1]))
    cavity.run()
    cavity.write_vtk(Path(sys.argv[2]) / "final.vtk")
