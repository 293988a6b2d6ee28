import { Box, Slider, Text } from "@mantine/core";
import { useState } from "react";
import Cropper, { type Area } from "react-easy-crop";
import { useTranslation } from "react-i18next";
import { FormDialog } from "../../core/forms/FormDialog";
import { useMe } from "../../core/session/useSession";
import { cropped } from "./canvas";
import { usePictureWrites } from "./queries";

const MOST_ZOOM = 5;

interface Props {
  picture: HTMLCanvasElement;
  onClose: () => void;
}

export default function CropDialog({ picture, onClose }: Props) {
  const { t } = useTranslation(["picture", "common"]);
  const { replace } = usePictureWrites(useMe().username);
  // The Content-Security-Policy allows a data: address, and no blob: one.
  const [address] = useState(() => picture.toDataURL());
  const [crop, setCrop] = useState({ x: 0, y: 0 });
  const [zoom, setZoom] = useState(1);
  const [square, setSquare] = useState<Area>();
  return (
    <FormDialog
      title={t("crop.title")}
      action={t("common:save")}
      pending={replace.isPending || !square}
      onClose={onClose}
      onSubmit={(event) => {
        event.preventDefault();
        if (square) replace.mutate(cropped(picture, square), { onSuccess: onClose });
      }}
    >
      <Text size="sm" c="dimmed">
        {t("crop.hint")}
      </Text>
      <Box pos="relative" h={300}>
        <Cropper
          image={address}
          aspect={1}
          cropShape="round"
          showGrid={false}
          crop={crop}
          zoom={zoom}
          maxZoom={MOST_ZOOM}
          keyboardStep={8}
          cropperProps={{ role: "group", "aria-label": t("crop.area") }}
          onCropChange={setCrop}
          onZoomChange={setZoom}
          onCropAreaChange={(_, pixels) => setSquare(pixels)}
        />
      </Box>
      <Slider
        thumbLabel={t("crop.zoom")}
        label={null}
        min={1}
        max={MOST_ZOOM}
        step={0.1}
        value={zoom}
        onChange={setZoom}
      />
    </FormDialog>
  );
}
