public sealed class Areas : IAreas
{
    public double Rectangle(double width, double height)
    {
        return width * height;
    }

    public double Half(double area)
    {
        return area / 2;
    }
}
