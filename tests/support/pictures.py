"""Pictures to upload, and a way to look at those that come back."""

from io import BytesIO

from PIL import ExifTags, Image

RED, BLUE = (220, 30, 30), (30, 30, 220)
SECRET = b"52 Secret Street"


def encoded(image, format, **options):
    output = BytesIO()
    image.save(output, format, **options)
    return output.getvalue()


def opened(content):
    return Image.open(BytesIO(content))


def photo(format="JPEG", size=(1200, 800), orientation=6):
    """Stored red on the left and blue on the right, with a place in each kind of metadata."""
    image = Image.new("RGB", size, BLUE)
    image.paste(RED, (0, 0, size[0] // 2, size[1]))
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = orientation
    exif[ExifTags.Base.ImageDescription] = SECRET.decode()
    exif.get_ifd(ExifTags.IFD.GPSInfo)[ExifTags.GPS.GPSLatitude] = (13.0, 45.0, 0.0)
    return encoded(image, format, exif=exif, xmp=SECRET, comment=SECRET) + SECRET


def animation(frames, format="GIF", size=(40, 30)):
    first, *rest = (Image.new("RGB", size, (RED, BLUE)[n % 2]) for n in range(frames))
    return encoded(first, format, save_all=True, append_images=rest, duration=50, loop=0)


def is_red(image, point):
    red, _, blue = image.convert("RGB").getpixel(point)
    return red > blue


def is_bare(content):
    image = opened(content)
    carried = {"exif", "xmp", "comment", "icc_profile"} & {k for k, v in image.info.items() if v}
    return SECRET not in content and not carried and not image.getexif()
