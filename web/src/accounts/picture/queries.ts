import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { pictureKey } from "../../core/people/usePicture";
import { sendFile } from "../../core/uploads/sendFile";

const PICTURE = "/accounts/{username}/picture";

export function usePictureWrites(username: string) {
  const params = { path: { username } };
  const refresh = [pictureKey(username)];
  return {
    replace: useAction({
      async run(picture: Promise<Blob>) {
        const upload = await sendFile(await picture, () => {});
        await api.PUT(PICTURE, { params, body: { upload } });
      },
      refresh,
    }),
    remove: useAction({ run: () => api.DELETE(PICTURE, { params }), refresh }),
  };
}
