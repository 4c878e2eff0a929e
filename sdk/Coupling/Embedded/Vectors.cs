namespace LabCourse.Coupling;

/// <summary>Arithmetic on the values of an interface.</summary>
internal static class Vectors
{
    public static double Dot(this double[] a, double[] b)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
            sum += a[k] * b[k];
        return sum;
    }

    public static double Norm(this double[] a) => Math.Sqrt(a.Dot(a));

    public static double[] Minus(this double[] a, double[] b) => a.Plus(-1, b);

    /// <summary>a + factor b.</summary>
    public static double[] Plus(this double[] a, double factor, double[] b)
    {
        double[] sum = new double[a.Length];
        for (int k = 0; k < a.Length; k++)
            sum[k] = a[k] + factor * b[k];
        return sum;
    }

    /// <summary>Entry by entry.</summary>
    public static double[] Times(this double[] a, double[] weights)
    {
        double[] product = new double[a.Length];
        for (int k = 0; k < a.Length; k++)
            product[k] = a[k] * weights[k];
        return product;
    }
}
