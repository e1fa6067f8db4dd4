import { catalogue } from '../../../core/text/message.ts';

export const say = catalogue('optical', {
  code: 'A moving code for the other device’s camera',
  slow: 'Slow, with less flicker',
  preview: 'What the camera sees',
  opening: 'Starting the camera…',
  aim: 'Get the whole moving code into the picture.',
  closer: 'Bring the code and the camera closer together.',
  further: 'The picture is blurred. Move the code and the camera a little further apart.',
  holdStill: 'Hold still.',
  glare: 'Light is reflecting off the screen. Tilt it a little.',
  reading: 'Reading. Keep it there.',
  read: 'The code has been read.',
  progress: '{percent}% read',
  progressSeconds: {
    one: '{percent}% read, about {count} second left',
    other: '{percent}% read, about {count} seconds left',
  },
  progressMinutes: {
    one: '{percent}% read, about {count} minute left',
    other: '{percent}% read, about {count} minutes left',
  },
  camera: 'Camera',
  cameraNumber: 'Camera {number}',
  tryAgain: 'Try again',
  cameraDenied:
    'The camera is blocked. Allow it for this app in the browser’s or the system’s settings, then try again.',
  cameraMissing: 'No camera was found. Connect one, then try again.',
  cameraBusy: 'The camera could not be started. Close any other app that is using it, then try again.',
  cameraLost:
    'The camera was unplugged or switched off. What was read so far is kept. Reconnect it, then try again.',
  cameraUnavailable:
    'This browser offers no camera here. Open the app at its https address in an up-to-date browser.',
  workerFailed: 'Part of the app did not load. Try again, or close the app and open it again.',
  notPicture: 'That file is not a picture that can be opened here. Use a PNG or JPEG picture.',
});
