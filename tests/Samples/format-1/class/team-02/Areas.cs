public sealed class Areas : IAreas
{
    public double Rectangle(double width, double height)
    {
        return width * width;
    }

    public double Half(double area)
    {
        return area / 2;
    }
}
