public sealed class Areas : IAreas
{
    public double Rectangle(double width, double height)
    {
        // BEGIN SOLUTION
        return width * height;
        // END SOLUTION
    }

    public double Half(double area)
    {
        // BEGIN SOLUTION
        return area / 2;
        // END SOLUTION
    }
}
