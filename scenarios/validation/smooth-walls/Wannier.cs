/// <summary>Wannier's stream function (Q. Appl. Math. 8, 1950), with the constants for wannier.toml.</summary>
public static class Wannier
{
    private static double Psi(double x, double y)
    {
        const double S = 0.6404344228725, A = -0.5775981218983, B = 15.01532645543, C = 0.06302451622714;
        const double D = -10.47451996827, E = 2.656067097601, F = 0.5504240112815;
        (x, y) = (x - 0.007, y + 0.004 + 0.6875);
        double plus = x * x + (S + y) * (S + y), minus = x * x + (S - y) * (S - y);
        return (A + F * y) * Math.Log(plus / minus) + B * y * (S + y) / plus + C * y * (S - y) / minus
            + D * y + E * (x * x + y * y + S * S);
    }

    public static double U(double x, double y, double t) => (Psi(x, y - 1e-5) - Psi(x, y + 1e-5)) / 2e-5;

    public static double V(double x, double y, double t) => (Psi(x + 1e-5, y) - Psi(x - 1e-5, y)) / 2e-5;
}
